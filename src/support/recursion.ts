/**
 * A recursive function whose calls live on the heap, since formulas nest deeper than the call stack
 * allows. Write it as a generator, put `yield` before each recursive call, and start it with `run`.
 */
export type Recursion<T> = Generator<Recursion<T>, T, T>;

export function run<T>(call: Recursion<T>): T {
  const callers: Recursion<T>[] = [];
  let current = call;
  let step = current.next();
  while (true) {
    if (step.done) {
      const caller = callers.pop();
      if (!caller) return step.value;
      current = caller;
      step = current.next(step.value);
    } else {
      callers.push(current);
      current = step.value;
      step = current.next();
    }
  }
}

/** `yield* each(items, f)` is `items.map(f)` inside a recursion. */
export function* each<A, T>(
  items: readonly A[],
  call: (item: A, index: number) => Recursion<T>,
): Generator<Recursion<T>, T[], T> {
  const results = new Array<T>(items.length);
  for (let k = 0; k < items.length; k++) results[k] = yield call(items[k], k);
  return results;
}
