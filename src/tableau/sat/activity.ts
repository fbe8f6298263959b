const DECAY = 0.95;

/** Variables by how recently and often they took part in clashes (VSIDS), as a binary heap. */
export class Activity {
  private readonly scores = new Map<number, number>();
  private readonly heap: number[] = [];
  /** The score of each entry of `heap`. */
  private readonly keys: number[] = [];
  private readonly positions = new Map<number, number>();
  private increment = 1;

  bump(variable: number): void {
    this.scores.set(variable, (this.scores.get(variable) ?? 0) + this.increment);
    this.offer(variable);
  }

  /** Makes later bumps count for more, and scales all scores down before they overflow. */
  decay(): void {
    if ((this.increment /= DECAY) < 1e100) return;
    for (const [variable, score] of this.scores) this.scores.set(variable, score / 1e100);
    this.keys.forEach((key, k) => (this.keys[k] = key / 1e100));
    this.increment /= 1e100;
  }

  /** Puts a variable back on the heap, if it was ever bumped. */
  offer(variable: number): void {
    const key = this.scores.get(variable);
    if (key === undefined) return;
    let k = this.positions.get(variable) ?? this.heap.length;
    for (let parent = (k - 1) >> 1; k > 0 && this.keys[parent] < key; k = parent, parent = (k - 1) >> 1) {
      this.place(k, this.heap[parent], this.keys[parent]);
    }
    this.place(k, variable, key);
  }

  pop(): number | undefined {
    const { heap, keys } = this;
    const [best, last, key] = [heap.at(0), heap.pop(), keys.pop()];
    if (best === undefined || last === undefined || key === undefined) return undefined;
    this.positions.delete(best);
    if (heap.length === 0) return best;
    let k = 0;
    for (let child = 1; child < heap.length; k = child, child = 2 * k + 1) {
      if (child + 1 < heap.length && keys[child + 1] > keys[child]) child++;
      if (keys[child] <= key) break;
      this.place(k, heap[child], keys[child]);
    }
    this.place(k, last, key);
    return best;
  }

  clear(): void {
    if (this.scores.size === 0) return;
    this.scores.clear();
    this.positions.clear();
    this.heap.length = this.keys.length = 0;
  }

  private place(k: number, variable: number, key: number): void {
    this.heap[k] = variable;
    this.keys[k] = key;
    this.positions.set(variable, k);
  }
}
