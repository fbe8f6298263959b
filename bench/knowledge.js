// Common knowledge and PDL, from start to exit:
//
//     node bench/knowledge.js [--children 6,8,10] [--timeout 60] [--rounds 1]
//     node bench/knowledge.js --pdl FOLDER [--mlsolver PATH] [--timeout 3]
//
// The first times the muddy children as a validity. The second finds the most bits that each prover decides before its first
// miss. FOLDER has files such as exp_sat.7.pdl and exp_unsat.7.pdl, whose names give the answer and the number of bits.
import { spawnSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { parseArgs } from "node:util";
import { built } from "../dist/runners/built.js";
import { range } from "../dist/src/support/collections.js";
import { byTurns } from "./turns.js";

// With this set, every Node process first spends a tenth of a second on certificates.
delete process.env.NODE_EXTRA_CA_CERTS;

const { values: flags } = parseArgs({
  options: {
    children: { type: "string", default: "4,6,8,10" },
    rounds: { type: "string", default: "1" },
    pdl: { type: "string" },
    mlsolver: { type: "string" },
    timeout: { type: "string" },
  },
});
const LIMIT = Number(flags.timeout ?? (flags.pdl ? 3 : 60));

/** The seconds that a program takes to give the `expected` answer, or Infinity if it gives none within the limit. */
function timed(expected, [command, ...args], input, answerIn) {
  const start = performance.now();
  const limits = { timeout: LIMIT * 1000, killSignal: "SIGKILL", maxBuffer: 2 ** 30 };
  const ended = spawnSync(command, args, { input, encoding: "utf8", ...limits });
  const seconds = (performance.now() - start) / 1000;
  if (ended.error?.code === "ETIMEDOUT") return Infinity;
  if (ended.error) throw ended.error;
  const answer = answerIn(ended);
  if (answer === "unknown") return Infinity;
  if (answer !== expected) throw new Error(`${command} says ${answer}, not ${expected}\n${ended.stderr}`);
  return seconds;
}

/** The answer is read from the first line of the usual output, since `--json` would also write out the whole model. */
function hylrun(expected, text) {
  const script = fileURLToPath(built("cli/hylrun.cjs"));
  const command = [process.execPath, script, "-p", "tableau", "--timeout", String(LIMIT)];
  return timed(expected, command, text, ({ stdout }) => /^<stdin>.*: (\w+)/.exec(stdout)?.[1]);
}

function mlsolver(expected, text) {
  const formula = text.trim().replaceAll("*", "^*").replaceAll("True", "tt");
  const command = [flags.mlsolver, "-sat", "pdl", formula, "-pgs", "recursive"];
  return timed(
    expected,
    command,
    undefined,
    ({ stderr }) => /Formula is ((?:un)?sat)isfiable!/.exec(stderr)?.[1],
  );
}

const inWords = (seconds) => (seconds === Infinity ? `none in ${LIMIT} s` : `${seconds.toFixed(2)} s`);

/** All n children are muddy, their father says that one is, and then for some rounds nobody knows their own state. */
function muddyChildren(n, rounds, isCommon) {
  const children = range(n).map((k) => k + 1);
  const each = (text, connective = " & ") => `(${children.flatMap(text).join(connective)})`;
  const C = `C_{${children.map((k) => `a${k}`)}}`;
  const sight = each((k) => children.flatMap((other) => (other === k ? [] : `Kw_a${k} m${other}`)));
  const [allMuddy, someMuddy] = [" & ", " | "].map((connective) => each((k) => `m${k}`, connective));
  const silence = `[!${each((k) => `~Kw_a${k} m${k}`)}] `.repeat(rounds);
  const conclusion = isCommon ? `${C} ${allMuddy}` : each((k) => `K_a${k} m${k}`);
  return `% logic: S5\n${C} ${sight}, ${allMuddy} |= [!${someMuddy}] ${silence}${conclusion}\n`;
}

function timeChildren(n) {
  const jobs = {
    proof: () => hylrun("valid", muddyChildren(n, n - 1, false)),
    "countermodel for a round too few": () => hylrun("invalid", muddyChildren(n, n - 2, false)),
    "proof of common knowledge": () => hylrun("valid", muddyChildren(n, n - 1, true)),
  };
  const times = byTurns(Number(flags.rounds), Object.values(jobs));
  console.log(
    `${n} children: ${Object.keys(jobs)
      .map((name, k) => `${name} ${inWords(times[k])}`)
      .join(", ")}`,
  );
}

function climb(name, prover, expected) {
  const members = readdirSync(flags.pdl)
    .map((file) => new RegExp(String.raw`^.*_${expected}\.(\d+)\.pdl$`).exec(file))
    .flatMap((match) => (match ? { file: match[0], bits: Number(match[1]) } : []))
    .sort((a, b) => a.bits - b.bits);
  let best = "no problem";
  for (const { file, bits } of members) {
    const seconds = prover(expected, readFileSync(join(flags.pdl, file), "utf8"));
    if (seconds > LIMIT) break;
    best = `${bits} bits, in ${inWords(seconds)}`;
  }
  console.log(`${expected}, ${name}: ${best}`);
}

if (flags.pdl === undefined) for (const n of flags.children.split(",")) timeChildren(Number(n));
else
  for (const expected of ["sat", "unsat"]) {
    climb("hylrun", hylrun, expected);
    if (flags.mlsolver) climb("MLSolver", mlsolver, expected);
  }
