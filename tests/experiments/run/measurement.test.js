// Repeats, logics, CPU time and memory, and what is recorded to repeat a run.
import { execFileSync } from "node:child_process";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { csvParse } from "d3-dsv";
import { expect, test } from "vitest";
import { planExperiment } from "../../../dist/experiments/run/plan.js";
import { runExperiment, writeReport } from "../../../dist/index.js";
import { PASS_NAMES } from "../../../dist/translators/machinery/passes.js";
import { easyProblems, hylbench, stored, tableOf, textOf, tree } from "../../support/experiments.js";
import { folderWith, PACKAGE, ROOT, run, standIn } from "../../support/harness.js";

const SAT = 'console.log("# SZS status Satisfiable");';

test("configurations take turns, each repeat goes through all problems, and repeats can be added", async () => {
  const cwd = tree(easyProblems(2));
  const out = join(cwd, "out");
  const experiment = { problems: [join(cwd, "in")], provers: ["tableau"], switches: ["all", "none"] };
  await runExperiment({ ...experiment, repeat: 2 }, { out });
  writeFileSync(
    join(out, "results.jsonl"),
    textOf(out, "results.jsonl").split("\n").toSpliced(7, 1).join("\n"),
  );
  expect(await runExperiment({ ...experiment, repeat: 3 }, { out })).toEqual({ kept: 7, done: 5, left: 0 });
  const order = stored(out).map(
    ({ repeat, file, configuration }) => `${repeat}.${file.at(-5)}${configuration === "tableau" ? "a" : "b"}`,
  );
  expect(order.join(" ")).toBe("1.1a 1.1b 1.2a 1.2b 2.1b 2.1a 2.2b 2.2a 3.1a 3.1b 3.2a 3.2b");
  expect(await runExperiment(experiment, { out })).toEqual({ kept: 12, done: 0, left: 0 });
  expect((await writeReport(out)).scores[0].repeats).toHaveLength(3);
});

test("each repeat leaves a family at its own first miss", async () => {
  const cwd = tree({ "k_x_n/1.hyl": "<>q1", "k_x_n/2.hyl": "<>q2" });
  const mark = JSON.stringify(join(cwd, "has run"));
  const env = standIn(
    "eprover",
    `if (fs.existsSync(${mark})) ${SAT} else console.log("# SZS status GaveUp"); fs.writeFileSync(${mark}, "");`,
  );
  const { stdout } = await hylbench(
    cwd,
    "run k_x_n -p eprover --stop-at-miss --no-check --repeat 3 -o out",
    env,
  );
  expect(stored(cwd, "out").map(({ repeat }) => repeat)).toEqual([1, 2, 2, 3, 3]);
  expect(stdout).toMatch(/^k_x_n +2$/m);
  expect(tableOf(join(cwd, "out"), "repeats")[0].slice(0, 4)).toEqual(["eprover/auto", "3", "0", "2"]);
});

test.for(["prover", "total"])(
  "logics are compared, each under its own reference, with --time %s",
  async (time) => {
    const cwd = tree({ "K/sat/a.hyl": "[]p & ~p" });
    const { code, stdout } = await hylbench(
      cwd,
      `run K -p tableau --switches all,none --logic K,t,KT --time ${time} -o out`,
    );
    expect(stored(cwd, "out").map((one) => [one.configuration, one.status, one.check, one.expected])).toEqual(
      [
        ["tableau in K", "sat", "off", "sat"],
        ["tableau in KT", "unsat", "off", undefined],
        ["tableau/none in K", "sat", "agrees", "sat"],
        ["tableau/none in KT", "unsat", "agrees", undefined],
      ],
    );
    expect([code, stdout]).toEqual([
      0,
      expect.stringMatching(/^virtual best in K +1 +1 +0 .*\nvirtual best in KT +1 +0 +1 /m),
    ]);
    expect(tableOf(join(cwd, "out"), "problems")[0][1]).toBe("sat in K, unsat in KT");
  },
);

const onLinux = test.runIf(process.platform === "linux");

onLinux("CPU time is the prover's own, and not the wall time", async () => {
  const cwd = tree(easyProblems(1));
  const body = `while (process.cpuUsage().user < 300000); setTimeout(() => { ${SAT} }, 600);`;
  await hylbench(cwd, "run in -p eprover -o out", standIn("eprover", body));
  const [{ prover }] = stored(cwd, "out");
  expect(prover.cpuSeconds).toBeGreaterThan(0.25);
  expect(prover.seconds - prover.cpuSeconds).toBeGreaterThan(0.4);
});

onLinux("CPU time and memory cover workers that are never waited for, and only their own run", async () => {
  const cwd = tree(easyProblems(2));
  const worker = `globalThis.held = Buffer.alloc(150 << 20, 1);
    while (process.cpuUsage().user < 400000);
    console.log("ready"); setInterval(() => {}, 1000);`;
  const body = `let busy = input.includes("q1") ? 2 : 0;
    const end = () => busy === 0 && setTimeout(() => { ${SAT} process.exit(); }, 300);
    for (let k = busy; k > 0; k--)
      require("node:child_process").spawn(process.execPath, ["-e", ${JSON.stringify(worker)}]).stdout.once("data", () => end(busy--));
    end();`;
  await hylbench(cwd, "run in -p eprover --timeout 100 -o out", standIn("eprover", body));
  const [many, one] = stored(cwd, "out").map(({ prover }) => prover);
  expect(many.cpuSeconds).toBeGreaterThan(0.75);
  expect(many.peakMegabytes).toBeGreaterThan(300);
  expect([one.cpuSeconds < 0.4, one.peakMegabytes > 10 && one.peakMegabytes < 150]).toEqual([true, true]);
});

onLinux("the tableau is not charged with Z3's memory, and Z3 goes by its own name", async () => {
  const cwd = tree(easyProblems(2));
  const out = join(cwd, "out");
  await runExperiment(
    { problems: [join(cwd, "in")], provers: ["tableau", "embedded"], timeout: 100 },
    { out },
  );
  const [before, z3, after] = stored(out).map(({ prover }) => prover.peakMegabytes);
  expect(after - before).toBeLessThan((z3 - before) / 2);
  await writeReport(out);
  expect(textOf(out, "tables/configurations.csv")).toMatch(
    /Z3 [\d.]+ as WebAssembly[^]*with the passes simplify/,
  );
  expect(Object.fromEntries(tableOf(out, "method")).date).toContain(stored(out)[0].date.slice(0, 10));
});

onLinux("nor is a run charged with what an earlier run of the same prover has left", async () => {
  const cwd = tree({
    ...easyProblems(2),
    "hoards.mjs": `export default { name: "hoards", definition: "", translate() {}, refusal() {
      globalThis.held ??= Buffer.alloc(300 << 20, 1); return "it only takes memory"; } };`,
  });
  await hylbench(cwd, "run in -p embedded --plugin hoards.mjs -t standard,hoards --timeout 100 -o out");
  const [before, hoarding, after] = stored(cwd, "out");
  expect(hoarding.message).toContain("it only takes memory");
  expect(after.prover.peakMegabytes - before.prover.peakMegabytes).toBeLessThan(150);
});

test("NAME:each stands for all passes, and for all but each one", async () => {
  const { manifest } = await planExperiment(
    { generate: {}, provers: ["embedded"], translations: ["layered:each"] },
    folderWith(),
  );
  const missing = manifest.configurations.map(({ passes }) =>
    PASS_NAMES.filter((pass) => !passes.includes(pass)).join(),
  );
  expect(missing).toEqual(["", ...PASS_NAMES]);
});

test.skipIf(process.platform === "win32")(
  "the report's commands make the problems and repeat the runs",
  async () => {
    const name = `it's $(touch hit) "odd".hyl`;
    const cwd = tree({
      [name]: "[]p & ~p",
      "mine.mjs": `export default { name: "mine", definition: "", refusal() {}, translate(input, kit) {
      const context = new kit.Context(input, (f, point) => kit.standardClause(f, point, context, kit.relational(context)));
      return context.encode([context.root()]);
    } };`,
      "e.json": {
        ...{
          problems: [name],
          generate: { seed: 77, count: 1, clauses: 3 },
          plugins: ["mine.mjs"],
          logic: "KT",
          check: false,
        },
        provers: [{ prover: "eprover", translations: ["mine:simplify"], args: ["--own=a b"] }],
      },
    });
    const log = join(cwd, "calls");
    const env = standIn(
      "eprover",
      `fs.appendFileSync(${JSON.stringify(log)}, JSON.stringify([process.argv.slice(2), input]) + "\\n"); ${SAT}`,
    );
    expect((await hylbench(cwd, "run e.json --timeout 7 -o out", env)).code).toBe(0);
    const out = join(cwd, "out");
    const method = Object.fromEntries(tableOf(out, "method"));
    expect(method.command).toBe("hylbench run e.json --timeout 7 -o out");
    expect(JSON.parse(method["as an experiment file"])).toMatchObject({ timeout: 7, generate: { seed: 77 } });
    expect(method.machine).toContain(process.version);
    const made = await run("hylgen", method["generated by"].split(" ").slice(1));
    expect(made.stdout).toBe(textOf(out, "problems/0001.hyl"));

    const [first] = textOf(log).split("\n");
    expect(stored(out)[0].prover.command).toEqual(["eprover", ...JSON.parse(first)[0]]);
    expect(textOf(out, "tables/configurations.csv")).toMatch(
      /eprover 9\.9[^]*in 2 runs",eprover .* '--own=a b'/,
    );
    const { command } = csvParse(textOf(out, "results.csv"))[0];
    const script = `hylrun() { "$NODE" "$HYLRUN" "$@"; }; ${command}`;
    const paths = { NODE: process.execPath, HYLRUN: join(ROOT, PACKAGE.bin.hylrun) };
    execFileSync("/bin/sh", ["-c", script], {
      cwd: folderWith(),
      env: { ...env, ...paths },
      stdio: "ignore",
    });
    expect(textOf(log).split("\n")[2]).toBe(first);
  },
);
