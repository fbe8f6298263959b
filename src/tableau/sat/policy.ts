import type { Clause } from "./clause.js";

const FIRST_SPELL = 16_000;
const RESTART_INTERVAL = 100;

/** When to restart, and which lemmas to forget. Both are measured in lemmas learnt. */
export class Policy {
  /** Since the assumptions last changed. */
  learnt = 0;
  /** Whether the choices are now made by activity, and not by the client. */
  byActivity = false;
  private forgettable: Clause[] = [];
  private limit = FIRST_SPELL;

  /**
   * Counts a lemma, and says whether to restart. The client's order of choices suits structured problems and
   * activity suits the others, so they take turns, for spells of doubling length. Each spell begins with a
   * restart, and one by activity has regular restarts too.
   */
  shouldRestart(): boolean {
    const spells = ++this.learnt / FIRST_SPELL;
    const before = this.byActivity;
    this.byActivity = spells >= 1 && spells / 2 ** Math.floor(Math.log2(spells)) < 1.5;
    return this.byActivity !== before || (this.byActivity && this.learnt % RESTART_INTERVAL === 0);
  }

  /**
   * Keeps a new lemma. If there are then too many, forgets half of the others: those of most glue and, among
   * equals, the oldest. The limit grows without bound, which keeps the search complete.
   */
  keep(lemma: Clause): void {
    if (lemma.glue <= 2 || this.forgettable.push(lemma) <= this.limit) return;
    const others = this.forgettable.slice(0, -1).reverse();
    others.sort((a, b) => a.glue - b.glue);
    for (const forgotten of others.splice(others.length >> 1)) forgotten.watched = false;
    this.forgettable = [...others.reverse(), lemma];
    this.limit += 500;
  }
}
