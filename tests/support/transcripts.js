// What real provers printed, so that the tests can meet versions that are not installed.
// After a change to a command line, record each version again: node tests/support/transcripts.js PROGRAM...
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { generate, parse, solve, withLogic } from "../../dist/index.js";

export const FOLDER = fileURLToPath(new URL("../transcripts/", import.meta.url));

const MODES = {
  eprover: ["eprover", "eprover-schedule"],
  vampire: ["vampire", "vampire-portfolio", "vampire-fmb"],
  cvc5: ["cvc5"],
  z3: ["z3"],
  SPASS: ["spass"],
};

const validity = (text) => ({ ...parse(text), question: "validity" });

/** An odd ring of propositions, each unlike the next. E 2.6 refutes it with its SAT solver, where Debian's aborts. */
const ODD_RING = withLogic(
  parse(
    Array.from(
      { length: 15 },
      (_, k) => `${"[]".repeat(k)}(p${k} <-> ~p${(k + 1) % 15}) & ${"<>".repeat(k)}q${k}`,
    ).join(" & "),
  ),
  "KT",
);

const STANDARD = {
  translation: "standard",
  passes: ["simplify", "merge", "pure-literals", "naming", "modal-naming"],
};

/** The statuses follow from the formulas, not from the recordings. */
export const CASES = {
  sat: { problem: () => parse("<>(i & p) & @i ~q"), status: "sat" },
  unsat: { problem: () => parse("<>(i & p) & @i ~p"), status: "unsat" },
  valid: { problem: () => withLogic(validity("[]p -> [][]p"), "K4"), settings: STANDARD, status: "valid" },
  "modal on frames": {
    problem: () => withLogic(validity("[]p -> [][]p"), "K4"),
    status: "valid",
    only: ["eprover", "vampire"],
  },
  invalid: { problem: () => validity("<>p -> []p"), status: "invalid" },
  "deep modal": {
    problem: () => parse("<>(p | <>(q | <>(r | <>(s | <>t)))) & [](~p & [](~q & [](~r & [](~s & []~t))))"),
    status: "unsat",
  },
  "shallow with A": { problem: () => parse("A(p -> []p) & p & <>(i & q)"), status: "sat", only: ["eprover"] },
  proof: { problem: () => parse("<>(i & p) & @i ~p"), settings: { proof: true }, status: "unsat" },
  "no proof": { problem: () => parse("<>(i & p)"), settings: { proof: true }, status: "sat" },
  "bad option": { problem: () => parse("<>p"), settings: { proverArgs: ["--nonsense"] }, status: "error" },
  "bad option with a value": {
    problem: () => parse("<>p"),
    settings: { proverArgs: ["--nonsense", "on"] },
    status: "error",
    only: ["vampire"],
  },
  "out of memory": {
    // A replay does not look at the problem, so only the real prover needs a large one.
    problem: (isReal) => generate({ clauses: isReal ? 12_000 : 12 }).problem,
    settings: { memory: 25, translation: "standard", plain: true },
    status: "unknown",
    only: ["eprover", "vampire"],
  },
  "odd ring": { problem: () => ODD_RING, settings: STANDARD, status: "unsat", only: ["eprover"] },
};

/** Solves a case while the only program on PATH is `command`, a Node script with this `body`. */
async function solveWith(command, body, name, prover, isReal = false) {
  const folder = mkdtempSync(join(tmpdir(), "hyl-test-"));
  const { PATH } = process.env;
  const script = `#!${process.execPath}
    const [fs, args] = [require("node:fs"), process.argv.slice(2)];
    const input = fs.readFileSync(0);
    ${body}
    fs.writeFileSync(1, run.stdout);
    fs.writeFileSync(2, run.stderr);
    if (typeof run.end === "string") process.kill(process.pid, "SIGKILL");
    process.exitCode = run.end;`;
  writeFileSync(join(folder, command), script, { mode: 0o755 });
  process.env.PATH = folder;
  try {
    return await solve(CASES[name].problem(isReal), { timeout: 60, ...CASES[name].settings, prover });
  } finally {
    process.env.PATH = PATH;
    rmSync(folder, { recursive: true });
  }
}

/** A command line that the real program never had is an error. */
export function replay({ command, versionRun }, { name, prover, runs }) {
  const body = `const run = ${JSON.stringify([versionRun, ...runs])}.findLast((run) => run.args === args.join(" "));
    if (!run) throw "this command line was never recorded: " + args.join(" ");`;
  return solveWith(command, body, name, prover);
}

async function record(program) {
  const command = basename(program);
  const log = join(mkdtempSync(join(tmpdir(), "hyl-test-")), "log");
  const body = `const { stdout, stderr, status, signal } = require("node:child_process")
      .spawnSync(${JSON.stringify(resolve(program))}, args, { input, argv0: "${command}", encoding: "utf8" });
    const run = { args: args.join(" "), stdout, stderr, end: signal ?? status };
    fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify(run) + "\\n");`;
  const transcript = { command, version: undefined, versionRun: undefined, cases: [] };
  for (const prover of MODES[command]) {
    for (const [name, { only = [prover] }] of Object.entries(CASES)) {
      if (!only.includes(prover)) continue;
      writeFileSync(log, "");
      const { version, status, message = "" } = await solveWith(command, body, name, prover, true);
      console.log(`${prover} ${version}, ${name}: ${status} ${message.split("\n")[0]}`);
      const runs = readFileSync(log, "utf8")
        .trim()
        .split("\n")
        .map((line) => JSON.parse(line));
      const versionRun = runs.findLast(({ args }) => ["", "--version"].includes(args));
      Object.assign(transcript, { version, versionRun });
      transcript.cases.push({ name, prover, runs: runs.filter(({ args }) => args !== versionRun.args) });
    }
  }
  rmSync(join(log, ".."), { recursive: true });
  writeFileSync(
    `${FOLDER}${MODES[command][0]}-${transcript.version}.json`,
    JSON.stringify(transcript, null, 1) + "\n",
  );
}

if (process.argv[1] === fileURLToPath(import.meta.url))
  for (const program of process.argv.slice(2)) await record(program);
