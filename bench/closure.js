// The long run on programs and common knowledge: node bench/closure.js [CASES] [SEED] [FIRST]
// The tableau decides each case, and is held against elimination of Hintikka sets and against brute force. Each model that it
// returns is evaluated again. A case depends only on the seed and its number, so FIRST repeats one, or splits a run.
import { Random } from "../dist/src/support/random.js";
import { KINDS, randomCase } from "../tests/support/closure/cases.js";
import { judged, shown } from "../tests/support/closure/judging.js";
import { shrunk } from "../tests/support/closure/trees.js";

const [cases = 200_000, seed = 1, first = 1] = process.argv.slice(2).map(Number);
const [SLOW, TIMEOUT] = [2, 5];

const COLUMNS = {
  cases: () => true,
  "models, evaluated again": ({ result }) => result.model,
  refutations: ({ result }) => result.refutation,
  "with induction": ({ result }) => result.refutation?.inductions?.length > 0,
  "elimination: sat": ({ byElimination }) => byElimination === true,
  "elimination: unsat": ({ byElimination }) => byElimination === false,
  "brute force: sat": ({ byBruteForce }) => byBruteForce,
  unknown: ({ result }) => result.status === "unknown",
  slow: ({ seconds }) => seconds > SLOW,
  wrong: ({ fault }) => fault,
};
const counts = Object.fromEntries(
  [...Object.keys(KINDS), "all"].map((kind) => [
    kind,
    Object.fromEntries(Object.keys(COLUMNS).map((name) => [name, 0])),
  ]),
);

let inTableau = 0;
for (let number = first; number < first + cases; number++) {
  const one = randomCase(new Random(seed * 2 ** 32 + number));
  const outcome = judged(one, { timeout: TIMEOUT });
  const { result, seconds, byElimination, fault } = outcome;
  inTableau += seconds;
  for (const [name, applies] of Object.entries(COLUMNS))
    if (applies(outcome)) for (const row of [one.kind, "all"]) counts[row][name]++;
  if (fault) {
    const small = shrunk(one, (other) => judged(other, { timeout: SLOW }).fault === fault);
    console.log(`case ${number}: ${fault}: ${shown(small)}`);
  } else if (result.status === "unknown" || seconds > SLOW) {
    const known = byElimination === undefined ? "" : ` (it has ${byElimination ? "a" : "no"} model)`;
    console.log(`case ${number}: ${result.status} after ${seconds.toFixed(1)} s${known}: ${shown(one)}`);
  }
  if (counts.all.cases % 5000 === 0) console.error(JSON.stringify(counts.all));
}
console.table(counts);
console.log(`${process.uptime().toFixed(0)} s, of which ${inTableau.toFixed(0)} s in the tableau`);
process.exitCode = counts.all.wrong > 0 ? 1 : 0;
