// Formulas in large models of the user's own, from start to exit: node bench/own-model.js
// It exits with 1 if the muddy children take more time or memory than we hold them to.
import { spawnSync } from "node:child_process";
import { fileURLToPath } from "node:url";
import { built } from "../dist/runners/built.js";
import { range } from "../dist/src/support/collections.js";
import { byTurns } from "./turns.js";

const [MOST_SECONDS, MOST_MEGABYTES] = [3, 1024];

delete process.env.NODE_EXTRA_CA_CERTS;

const PEAK = 'data:text/javascript,process.on("exit",()=>console.error(process.resourceUsage().maxRSS))';

const timed =
  (lines, formula, answer, ...flags) =>
  () => {
    const args = [
      "--import",
      PEAK,
      fileURLToPath(built("cli/hylrun.cjs")),
      "--in",
      "-",
      "-e",
      formula,
      ...flags,
    ];
    const input = lines.join("\n");
    const start = performance.now();
    const { stdout, stderr } = spawnSync(process.execPath, args, { input, encoding: "utf8" });
    const seconds = (performance.now() - start) / 1000;
    if (!stdout.startsWith(`<argument>: ${answer}`))
      throw new Error(`a wrong answer: ${stdout.slice(0, 200)}${stderr}`);
    return { seconds, megabytes: Number(stderr) / 1024 };
  };

/** The agent `a1` observes those of the atoms `m1`, `m2`, … that `sees` picks. */
function puzzle(n, sees) {
  const [agents, atoms] = ["a", "m"].map((stem) => range(n).map((k) => `${stem}${k + 1}`));
  const observations = agents.map((a, k) => `observes ${a}: ${atoms.filter((_, j) => sees(k, j))}`);
  return { agents, atoms, lines: [`valuations ${atoms}`, ...observations], last: `w${"1".repeat(n)}` };
}

function muddy(n, ...flags) {
  const { agents, atoms, lines, last } = puzzle(n, (k, j) => k !== j);
  const round = `<!${agents.map((a, k) => `~Kw_${a} ${atoms[k]}`).join(" & ")}>`;
  const formula = `<!${atoms.join(" | ")}>${round.repeat(n - 1)} C_{${agents}} (${atoms.join(" & ")})`;
  return timed(lines, formula, `true at ${last}\n`, ...flags);
}

function drinking(n) {
  const { agents, atoms, lines, last } = puzzle(n, (k, j) => k === j);
  const all = `(${atoms.join(" & ")})`;
  const doubts = agents.slice(0, -1).map((a) => `<!~Kw_${a} ${all}>`);
  const formula = `D_{${agents}} ${all} & ${doubts.join("")}<!K_${agents.at(-1)} ${all}> C_{${agents}} ${all}`;
  return timed(lines, formula, `true at ${last}\n`, "--logic=S5");
}

/** A path whose steps are of a and b in turn, and all of c. */
function path(n) {
  const lines = [...range(n).map((k) => `u${k} ${"ab"[k % 2]} -> u${k + 1}; c -> u${k + 1}`), `u${n} {p}`];
  const formula = "M, u0 |= <(a;b)*>p & <((a;b*)*;c)*>p & ~C_{a,b} ~p & [c*] D_{a,c} ~p";
  return timed(lines, formula, "true at u0\n");
}

const JOBS = {
  "14 muddy children": muddy(14),
  "14 muddy children, with --logic S5": muddy(14, "--logic=S5"),
  "16 muddy children": muddy(16),
  "14 drinking logicians": drinking(14),
  "16 drinking logicians": drinking(16),
  "programs, C and D on a path of 25,000 worlds": path(25_000),
  "on one of 100,000": path(100_000),
};
const runs = byTurns(Number(process.argv[2] ?? 3), Object.values(JOBS), ({ seconds }) => seconds);
for (const [k, name] of Object.keys(JOBS).entries())
  console.log(`${name}: ${runs[k].seconds.toFixed(2)} s, ${Math.round(runs[k].megabytes)} MB`);
process.exitCode = Number(
  runs.slice(0, 2).some(({ seconds, megabytes }) => seconds > MOST_SECONDS || megabytes > MOST_MEGABYTES),
);
