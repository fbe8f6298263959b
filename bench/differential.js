// The long differential run: node bench/differential.js [CASES] [SEED]. Needs z3 on PATH.
// Each problem is decided by the tableau under random switches, which checks its own evidence, and by one
// long-lived z3 on the standard translation: plain, after one pass, or after all.
import { spawn } from "node:child_process";
import { createInterface } from "node:readline";
import { printProblem, tableau, translate } from "../dist/index.js";
import { FEATURES } from "../dist/src/logic/random-formula.js";
import { Random } from "../dist/src/support/random.js";
import { boundaryProblems } from "../dist/src/tableau/boundary.js";
import { SWITCH_NAMES } from "../dist/src/tableau/options.js";
import { PASS_NAMES } from "../dist/translators/passes/index.js";

const [cases = 100_000, seed = 1] = process.argv.slice(2).map(Number);
let z3;

/** z3 does not always keep to its own time limit, and is then replaced. */
async function ask(script) {
  if (!z3) {
    const child = spawn("z3", ["-smt2", "-in", "-t:30"], { stdio: ["pipe", "pipe", "inherit"] });
    z3 = { child, lines: createInterface({ input: child.stdout })[Symbol.asyncIterator]() };
  }
  const { child, lines } = z3;
  const timer = setTimeout(() => child.kill("SIGKILL"), 1000);
  child.stdin.write(`(push)\n${script.replace("(set-logic UF)", "")}(pop)\n`);
  const { value = "unknown", done } = await lines.next();
  clearTimeout(timer);
  if (done || child.killed) z3 = undefined;
  return value;
}

const random = new Random(seed);
const counts = {
  cases: 0,
  "agree on sat": 0,
  "agree on unsat": 0,
  "z3 unknown": 0,
  "tableau unknown": 0,
  wrong: 0,
};
while (counts.cases < cases) {
  for (const problem of boundaryProblems(random, FEATURES)) {
    const without = SWITCH_NAMES.filter(() => random.below(4) === 0);
    const passes = random.pick([[], PASS_NAMES, [random.pick(PASS_NAMES)]]);
    let patience = 100;
    const { status, model } = tableau(problem, {
      without,
      shouldStop: () => (patience-- > 0 ? undefined : "gave up"),
    });
    const word = await ask(translate(problem, { translation: "standard", format: "smt2", passes }).text());
    const ours = model ? "sat" : "unsat";
    const outcome =
      status === "unknown"
        ? "tableau unknown"
        : word === "unknown"
          ? "z3 unknown"
          : word === ours
            ? `agree on ${word}`
            : "wrong";
    if (outcome === "wrong")
      console.log(
        `z3 says ${word} after [${passes}], the tableau ${status} without [${without}]:\n${printProblem(problem)}`,
      );
    counts[outcome]++;
    if (++counts.cases % 5000 === 0) console.error(JSON.stringify(counts));
  }
}
z3?.child.kill();
console.log(counts);
process.exitCode = counts.wrong > 0 ? 1 : 0;
