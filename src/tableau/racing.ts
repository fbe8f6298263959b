// For the problems that are decided through many plain ones, which have no quantifier and no closure.
import type { Problem } from "../logic/problem.js";
import { stopwatch } from "../support/budget.js";
import type { Work } from "../support/work.js";
import type { Evidence, SearchOptions } from "./deciding.js";

export type Search = Work<Evidence | undefined>;

/** The tableau's work on a plain problem. Its evidence has been checked against that one, or accepted. */
export type Decide = (plain: Problem, accept?: SearchOptions["accept"]) => Search;

/** The first evidence that one of the searches finds. The turn goes to the one that has had the least time. */
export function* race(searches: readonly Search[]): Search {
  const runners = searches.map((search) => ({ search, seconds: 0 }));
  try {
    for (; runners.length > 0; yield) {
      const [runner, elapsed] = [runners.reduce((a, b) => (b.seconds < a.seconds ? b : a)), stopwatch()];
      const slice = runner.search.next();
      if (slice.value) return slice.value;
      if (slice.done) runners.splice(runners.indexOf(runner), 1);
      runner.seconds += elapsed();
    }
    return undefined;
  } finally {
    for (const search of searches) search.return(undefined);
  }
}
