import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { loadExperiment, runExperiment, writeReport } from "../../../dist/index.js";
import { planExperiment } from "../../../dist/experiments/run/plan.js";
import { statedStatus } from "../../../dist/runners/check/filing.js";
import { findExecutable } from "../../../dist/runners/system/process.js";
import { easyProblems, hylbench, stored, textOf, tree } from "../../support/experiments.js";
import { folderWith, needs, needsProver, ROOT, run, standIn, start, until } from "../../support/harness.js";

const SAT = 'console.log("# SZS status Satisfiable");';

/** A stand-in for E that logs the number of each problem it gets, and waits at q3 until `cwd/go` exists. */
const gated = (cwd) =>
  standIn(
    "eprover",
    `const number = /q(\\d+)/.exec(input)[1];
     fs.appendFileSync(${JSON.stringify(join(cwd, "calls"))}, number + " ");
     const timer = setInterval(() => {
       if (!fs.existsSync(${JSON.stringify(cwd)})) process.exit();
       if (number === "3" && !fs.existsSync(${JSON.stringify(join(cwd, "go"))})) return;
       ${SAT} clearInterval(timer);
     }, 10);`,
  );
const GATED = "run in -p eprover --timeout 100 -o out";

test("every combination runs once, under one answer of the reference", async (context) => {
  needsProver(context, "eprover");
  const cwd = tree({ "in/sat/a.hyl": "<>p & <>~p", "in/unsat/deep/b.hyl": "<>p & []~p" });
  const flags = "-p eprover,tableau -t standard:plain,layered,auto:simplify --switches all,no-learning -j 2";
  expect((await hylbench(cwd, `run in ${flags} -o out`)).code).toBe(0);
  for (const [file, status] of [
    ["in/sat/a.hyl", "sat"],
    ["in/unsat/deep/b.hyl", "unsat"],
  ]) {
    const [reference, ...others] = stored(cwd, "out").filter((result) => result.file === file);
    expect(reference).toMatchObject({ configuration: "tableau", status, check: "off", expected: status });
    expect(others.map(({ configuration }) => configuration)).toEqual([
      ...["eprover/standard:plain", "eprover/layered", "eprover/auto:simplify", "tableau/no-learning"],
    ]);
    for (const result of others)
      expect(result).toMatchObject({
        status,
        check: "agrees",
        reference: { seconds: reference.prover.seconds },
      });
    expect([others[0].prover.passes, others[2].prover.passes]).toEqual([[], ["simplify"]]);
    expect(others[1].prover).toMatchObject({ translation: "layered", version: expect.stringMatching(/^\d/) });
    expect(others[1].prover.translationBytes).toBeGreaterThan(50);
    expect(others[1].machine.node).toBe(process.version);
  }
});

test("wrong answers come first, and are not solved", async () => {
  const cwd = tree({ "in/a.hyl": "p & ~p", "in/b.hyl": "p", "in/unsat/c.hyl": "q" });
  const { code, stdout } = await hylbench(cwd, "run in -p eprover -o out", standIn("eprover", SAT));
  expect(code).toBe(4);
  expect(stdout).toMatch(/^Wrong answers and disagreements: 2\n.*a\.hyl.*refutation proves eprover/);
  expect(stdout).toMatch(/c\.hyl.*the expected status is unsat/);
  expect(stdout).toMatch(/^eprover\/auto +1 /m);
});

test("without the reference, configurations are still held against each other", async () => {
  const cwd = tree({ "in/a.hyl": "p & ~p" });
  const { code, stdout } = await hylbench(
    cwd,
    "run in -p eprover,tableau --no-check -o out",
    standIn("eprover", SAT),
  );
  expect([code, stored(cwd, "out").map(({ reference }) => reference)]).toEqual([4, [undefined, undefined]]);
  expect(stdout).toContain("it says sat, but tableau says unsat");
});

test("a graded family stops at the first miss, in the order of sizes", async () => {
  const sizes = [1, 2, 3, 10, 11];
  const cwd = tree(Object.fromEntries(sizes.map((size) => [`k_x_n/${size}.hyl`, `<>q${size}`])));
  const env = standIn(
    "eprover",
    `console.log("# SZS status " + (input.includes("q10") ? "GaveUp" : "Satisfiable"));`,
  );
  await hylbench(cwd, "run k_x_n -p eprover,tableau --stop-at-miss -o out", env);
  const own = stored(cwd, "out").filter(({ prover }) => prover.name === "eprover");
  expect(own.map(({ file, expected }) => [file, expected])).toEqual(
    [1, 2, 3, 10].map((size) => [`k_x_n/${size}.hyl`, "sat"]),
  );
  const { scores } = await writeReport(join(cwd, "out"));
  expect(scores.map(({ total }) => total)).toEqual([11, 3, 11]);
  expect(scores[1].outcomes).toEqual({ solved: 3, "gave up": 1, skipped: 1 });
});

test("the problems of one LWB file are the sizes of a family, and resume one by one", async () => {
  const lines = ["1: p0 -> p0", "2: (box p0) -> (box p0)", "3: p1 v (~p1)"];
  const cwd = tree({ "k_x_p.txt": `benchmark formulas k_x_p.txt\nbegin\n${lines.join("\n")}\nend\n` });
  const [experiment, out] = [{ problems: [join(cwd, "k_x_p.txt")], provers: ["tableau"] }, join(cwd, "out")];
  await runExperiment(experiment, { out });
  writeFileSync(join(out, "results.jsonl"), `${JSON.stringify(stored(out)[0])}\n`);
  expect(await runExperiment(experiment, { out })).toEqual({ kept: 1, done: 2, left: 0 });
  expect(stored(out)).toMatchObject(
    [1, 2, 3].map((query) => ({ query, status: "valid", expected: "valid" })),
  );
  expect((await writeReport(out)).scores[0].families).toEqual({ k_x_p: 3 });
});

test.for([
  ["k_d4_p", "satisfiability", undefined, "unsat"],
  ["k_d4_p", "validity", "S4", "valid"],
  ["k_d4_n", "satisfiability", "S4", undefined],
  ["s4_grz_n", "satisfiability", "S4", "sat"],
  ["s4_four_p", "satisfiability", "KT", undefined],
  ["s4_four_p", "satisfiability", undefined, undefined],
  ["s4_four_p", "satisfiability", "S5", "unsat"],
  ["kt_x_n", "satisfiability", "KD", "sat"],
  ["dia_p", "satisfiability", undefined, undefined],
  ["plain", "satisfiability", undefined, undefined],
])("the family %s, asked for %s in %s, states %s", ([family, question, logic, status]) => {
  expect(statedStatus({ family, size: 1 }, question, { logic })).toBe(status);
});

test("a name or a folder is held against an answer only where it speaks of the logic asked", async () => {
  const four = "[]p & ~[][]p";
  const cwd = tree({
    "in/dia_p.hyl": "<>p",
    "in/k_dia_p.hyl": "<>p",
    "in/s4_four_p/01.hyl": four,
    "in/K4/unsat/a.hyl": four,
    "in/s4_x_p/unsat/01.hyl": four,
    "in/unsat/s4_x_p.hyl": four,
    "in/x/s4/unsat/a.hyl": four,
  });
  const { code, stdout } = await hylbench(cwd, "run in -p tableau --logic KT -o out");
  expect([code, stdout]).toEqual([0, expect.stringMatching(/^tableau +7 /m)]);
  await hylbench(cwd, "run in -p tableau --logic S4 -o s4");
  expect(stored(cwd, "s4").map(({ expected }) => expected)).toEqual([
    "unsat",
    undefined,
    undefined,
    "unsat",
    "unsat",
    "unsat",
    "unsat",
  ]);
});

test("an expected status that fits both answers settles no dispute", async () => {
  const cwd = tree({ "sat/1.hyl": "<>p" });
  const env = standIn("eprover", 'console.log("# SZS status Theorem");');
  const { code, stdout } = await hylbench(cwd, "run sat -p eprover,tableau --valid --no-check -o out", env);
  expect([code, stdout]).toEqual([4, expect.stringContaining("it says valid, but tableau says invalid")]);
});

test("each query gets a result, even if the first brings the process down", async () => {
  const cwd = tree({
    "three.txt": "benchmark formulas k_x.txt\nbegin\n1: p1\n2: p2\n3: p3\nend\n",
    "dies.mjs": `export default { name: "dies", definition: "", refusal() {}, translate() { process.kill(process.pid, "SIGKILL"); } };`,
  });
  await hylbench(cwd, "run three.txt -p embedded --plugin dies.mjs -t dies -o out");
  expect(stored(cwd, "out")).toMatchObject([1, 2, 3].map((query) => ({ query, status: "error" })));
});

test("if the lane dies while the reference runs, the prover's answer stands", async () => {
  const cwd = tree({ "a.hyl": "A <>true & A down x. []([]down y. @x <>y & ~x)" });
  const killer = `setTimeout(() => process.kill(\${process.ppid}, 'SIGKILL'), 1500)`;
  const body = `require("node:child_process").spawn(process.execPath, ["-e", \`${killer}\`], { detached: true, stdio: "ignore" }).unref(); ${SAT}`;
  await hylbench(cwd, "run a.hyl -p eprover --timeout 100 -o out", standIn("eprover", body));
  expect(stored(cwd, "out")).toMatchObject([
    { status: "sat", prover: { status: "sat" }, reference: { status: "error" } },
  ]);
});

test("a changed include is noticed on resuming", async () => {
  const cwd = tree({ "a.p": "include('b.ax').\ntff(c, conjecture, p).", "b.ax": "tff(a, axiom, p)." });
  const words = "run a.p -p tableau --logic K -o out";
  expect([(await hylbench(cwd, words)).code, (await hylbench(cwd, words)).code]).toEqual([0, 0]);
  writeFileSync(join(cwd, "b.ax"), "tff(a, axiom, q).");
  expect(await hylbench(cwd, words)).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/a\.p has changed/),
  });
});

test("every query gets the result that hylrun gives it, a retrieval too", async () => {
  const [cwd, file] = [folderWith(), join(ROOT, "fixtures/dialects/village.frm")];
  const { stdout } = await run("hylbench", ["run", file, "-p", "embedded", "--timeout", "60", "-o", "out"], {
    cwd,
  });
  const { results } = await run("hylrun", [file, "-p", "embedded", "--timeout", "60", "--json"]);
  const gist = ({ query, status, check, nominals }) => ({ query, status, check, nominals });
  expect(stored(cwd, "out").map(gist)).toEqual(results.map(gist));
  expect(results.at(-1).status).toBe("retrieved");
  expect(stdout).toMatch(RegExp(`^embedded/auto +${results.length} `, "m"));
});

test.for(["SIGINT", "SIGKILL"])("after %s and a torn line, no finished run is repeated", async (signal) => {
  const cwd = tree(easyProblems(4));
  const env = gated(cwd);
  const first = start("hylbench", GATED.split(" "), { cwd, env });
  await until(() => textOf(cwd, "calls").includes("3"));
  expect(await hylbench(cwd, GATED, env)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("in use by another run"),
  });
  first.child.kill(signal);
  expect((await first.done).code).toBe(signal === "SIGINT" ? 130 : null);
  appendFileSync(join(cwd, "out/results.jsonl"), '{"format":1,"file":"in/3');
  writeFileSync(join(cwd, "go"), "");
  expect((await hylbench(cwd, GATED, env)).code).toBe(0);
  expect(textOf(cwd, "calls")).toBe("1 2 3 3 4 ");
  expect(stored(cwd, "out").map(({ file }) => file)).toEqual(Object.keys(easyProblems(4)));
});

test("a write that fails half way stops the run, and the same command resumes", async (context) => {
  needs(context, findExecutable("prlimit"), "prlimit");
  const cwd = tree(easyProblems(8));
  const words = "run in -p tableau -o out";
  // Node ignores SIGXFSZ, so a limit on file size fails a write as a full disk does.
  const command = ["--fsize=3000", process.execPath, join(ROOT, "dist/cli/hylbench.js"), ...words.split(" ")];
  const { status, stderr } = spawnSync("prlimit", command, { cwd, encoding: "utf8" });
  expect([status, stderr]).toEqual([2, expect.stringContaining("the same command resumes")]);
  const kept = stored(cwd, "out");
  expect(kept.length).toBeGreaterThan(0);
  await hylbench(cwd, words);
  expect(stored(cwd, "out")).toHaveLength(8);
  expect(stored(cwd, "out").slice(0, kept.length)).toEqual(kept);
});

test("a folder takes new problems and configurations, but no changed ones", async () => {
  const [cwd, bin] = [tree(easyProblems(1)), folderWith()];
  const env = standIn("eprover", SAT, bin);
  await hylbench(cwd, "run in -p eprover -o out", env);
  writeFileSync(join(cwd, "in/new.hyl"), "p");
  await hylbench(cwd, "run ./in -p eprover,tableau -o out", env);
  expect(stored(cwd, "out")).toHaveLength(4);

  const before = textOf(cwd, "out/results.jsonl");
  const refuses = async (words, reason) =>
    expect(await hylbench(cwd, `run in ${words} -o out`, env)).toMatchObject({
      code: 2,
      stderr: expect.stringMatching(reason),
    });
  await refuses("-p eprover --timeout 3", /time limit.* was 10 and is now 3/);
  writeFileSync(join(bin, "eprover"), textOf(bin, "eprover").replace("9.9", "9.10"));
  await refuses("-p eprover", /version was "9.9" and is now "9.10"/);
  writeFileSync(join(cwd, "in/new.hyl"), "q");
  await refuses("-p tableau", /new\.hyl has changed/);
  expect(textOf(cwd, "out/results.jsonl")).toBe(before);
});

test("a missing prover is named before anything runs", async () => {
  const cwd = tree(easyProblems(1));
  const { code, stderr } = await hylbench(cwd, "run in -p tableau,spass -o out", { PATH: cwd });
  expect([code, stderr, existsSync(join(cwd, "out"))]).toEqual([
    3,
    expect.stringContaining("apt install spass"),
    false,
  ]);
});

test("plug-ins and prover files work, and bad input or a dying lane costs only its own run", async () => {
  const cwd = tree({
    "in/a.hyl": "p",
    "in/b.hyl": "p &",
    "dies.mjs":
      'export default { name: "dies", definition: "", refusal() {}, translate: () => process.kill(process.pid, "SIGKILL") };',
    "mine.json": { name: "mine", command: "eprover" },
    "e.json": {
      problems: ["in"],
      plugins: ["dies.mjs"],
      proverFiles: ["mine.json"],
      translations: ["dies", "standard"],
    },
  });
  expect((await hylbench(cwd, "run e.json -o out", standIn("eprover", SAT))).code).toBe(3);
  expect(
    stored(cwd, "out").map(({ configuration, prover, message }) => [configuration, prover?.status, message]),
  ).toEqual([
    ["mine/dies", "error", expect.stringContaining("died twice")],
    ["mine/standard", "sat", undefined],
    ["mine/dies", undefined, expect.stringContaining("b.hyl:1:")],
    ["mine/standard", undefined, expect.stringContaining("b.hyl:1:")],
  ]);
});

test.for([
  [{ timeout: -1 }, "field 'timeout'"],
  [{ timout: 1 }, "timout"],
  [{ provers: ["tableau", "nobody"] }, "field 'provers.1'"],
  [{ provers: [{ prover: "tableau", translations: ["auto"] }] }, "field 'provers.0.translations'"],
  [{ translations: ["auto", "layered:nothing"] }, "field 'translations.1'"],
  [{ switches: ["no-learning+backjumping"] }, "field 'switches.0'"],
  [{ generate: { props: 1.5 } }, "field 'generate.props'"],
  [{ sweep: { parameter: "clauses", from: 9, to: 1 } }, "field 'sweep.to'"],
  [{ sweep: { parameter: "clauses", values: [0] } }, "field 'sweep'"],
  [{ problems: ["absent.hyl"] }, "field 'problems'"],
  [{ logic: "S9" }, "field 'logic'"],
  [{ logic: ["K", "S9"] }, "field 'logic'"],
  [{ repeat: 0 }, "field 'repeat'"],
])("the experiment %j is refused, naming %s", async ([fields, place]) => {
  const out = join(folderWith(), "out");
  const experiment = { generate: {}, provers: ["tableau"], ...fields };
  await expect(runExperiment(experiment, { out, origin: "e.json" })).rejects.toThrow(place);
  expect(existsSync(out)).toBe(false);
});

const PAPERS = join(ROOT, "experiments/papers");

test.for(readdirSync(PAPERS).filter((name) => name.endsWith(".json") && name !== "qmltp.json"))(
  "%s can be planned, and its full size is larger",
  async (name) => {
    const [quick, full] = await Promise.all(
      ["quick", "full"].map((size) => loadExperiment(join(PAPERS, name), size)),
    );
    const { manifest } = await planExperiment(quick, folderWith(), name);
    expect(manifest.problems.length).toBeGreaterThanOrEqual(20);
    expect(full.generate.count).toBeGreaterThan(quick.generate.count);
  },
);

const hasSlurm = () => spawnSync("sinfo", { timeout: 15_000 }).status === 0;

test("on Slurm, a cancelled job is submitted again, and a killed run's job is taken over", async (context) => {
  needs(context, hasSlurm(), "a running Slurm");
  const cwd = tree(easyProblems(4));
  const env = { PATH: `${gated(cwd).PATH}:${process.env.PATH}` };
  const [out, name] = [`o'ut %a $(touch hit)\n#`, `hylbench-test-${process.pid}`];
  const words = `run in -p eprover --timeout 100 --slurm -j 2 --sbatch-arg=--job-name=${name} -o`;
  const launch = () => start("hylbench", [...words.split(" "), out], { cwd, env });
  const calls = () => textOf(cwd, "calls").trim().split(" ").sort().join("");

  const first = launch();
  await until(() => stored(cwd, out).length === 3 && calls() === "1234");
  expect(spawnSync("scancel", [`--name=${name}`]).status).toBe(0);
  await until(() => calls() === "12334");
  first.child.kill("SIGKILL");
  await first.done;
  const second = launch();
  writeFileSync(join(cwd, "go"), "");
  expect(await second.done).toMatchObject({ code: 0, stderr: expect.not.stringContaining("submitted") });
  expect(calls()).toBe("12334");
  expect(stored(cwd, out).map(({ check }) => check)).toEqual(Array(4).fill("agrees"));
  expect(existsSync(join(cwd, "hit"))).toBe(false);

  const refused = await hylbench(cwd, "run in -p tableau --slurm --sbatch-arg=--partition=absent -o other");
  expect(refused).toMatchObject({ code: 2, stderr: expect.stringMatching(/invalid partition/i) });
});

test("on Slurm, the user's filters for squeue do not hide the job", async (context) => {
  needs(context, hasSlurm(), "a running Slurm");
  const cwd = tree(easyProblems(2));
  const words = "run in -p tableau --slurm --sbatch-arg=--begin=now+2 -o out";
  const { code, stderr } = await hylbench(cwd, words, { SQUEUE_STATES: "R", SQUEUE_USERS: "nobody" });
  expect([code, stderr.match(/submitted/g), stored(cwd, "out").length]).toEqual([0, ["submitted"], 2]);
});

test("on Slurm, logics are compared and repeats are measured and resumed", async (context) => {
  needs(context, hasSlurm(), "a running Slurm");
  const cwd = tree({ "a.hyl": "[]p & ~p" });
  const words = "run a.hyl -p eprover --logic K,KT -o out --repeat";
  await hylbench(cwd, `${words} 1`);
  expect((await hylbench(cwd, `${words} 3 --slurm -j 2`)).code).toBe(0);
  const results = stored(cwd, "out");
  expect(
    results.map(({ logic, repeat = 1, status, check }) => [logic, repeat, status, check].join()).sort(),
  ).toEqual(
    ["K,1,sat", "K,2,sat", "K,3,sat", "KT,1,unsat", "KT,2,unsat", "KT,3,unsat"].map((one) => `${one},agrees`),
  );
  expect(results.at(-1).prover.cpuSeconds).toBeLessThan(1);
});

test("a job on another cluster is followed there, to its end", async () => {
  const [cwd, bin] = [tree(easyProblems(1)), folderWith()];
  const note = JSON.stringify(join(cwd, "queued"));
  standIn("sbatch", `fs.writeFileSync(${note}, process.argv.at(-1)); console.log("7;far");`, bin);
  // The job is pending when it is first asked about on its own cluster, and runs then.
  const env = standIn(
    "squeue",
    `if (!process.argv.includes("--clusters=far")) { console.error("Invalid job id specified"); process.exit(1); }
     console.log("CLUSTER: far");
     if (fs.existsSync(${note})) {
       require("node:child_process").spawnSync("/bin/sh", [fs.readFileSync(${note}, "utf8")], { env: { SLURM_ARRAY_TASK_ID: "0" } });
       fs.rmSync(${note});
       console.log("7_[0]");
     }`,
    bin,
  );
  const { code, stderr } = await hylbench(
    cwd,
    "run in -p tableau --slurm --sbatch-arg=--clusters=far -o out",
    env,
  );
  expect([code, stderr.match(/submitted/g), stored(cwd, "out").length]).toEqual([0, ["submitted"], 1]);
});
