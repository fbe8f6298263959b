// Every command in the manual's code blocks. Each page starts in an empty folder, beside the installed package.
import { spawnSync } from "node:child_process";
import {
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { findExecutable } from "../../dist/runners/system/process.js";
import { parseCommand, runCommand } from "../support/command-line.js";
import { needs, needsProver, PACKAGE, ROOT, run, until } from "../support/harness.js";
import { install } from "../support/installation.js";
import { page, PAGES, shows, stepsOf } from "../support/manual.js";

/** All that is not run here, and why. */
const NOT_RUN = [
  [
    /^npm (install|install-ci-test|pack)\b/,
    "it installs or tests the package: .ci/run and .ci/package.sh do",
  ],
  [/^docker compose run /, "it builds images: .ci/compose.sh runs these services"],
  [/^hylrun --container /, "installed.test.js runs it, and must see no container but its own"],
  [/^(taskset -c \S+ )?node bench\/[\w-]+\.js/, "a benchmark takes minutes or hours, and most need a corpus"],
];

/** These pages promise to need only Node, so they see no other program, unless they name it. */
const WITH_NODE_ALONE = ["README.md", "docs/tutorial.md", "docs/guides/plugin.md"];
const OURS = Object.keys(PACKAGE.bin);
const PROGRAMS = ["eprover", "vampire", "pdflatex"];

const stepsIn = (name) =>
  stepsOf(page(name)).flatMap((step) =>
    step.command?.includes(" && ") ? step.command.split(" && ").map((command) => ({ command })) : step,
  );
const COMMANDS = PAGES.flatMap(stepsIn).flatMap(({ command }) => command ?? []);
const isRun = (command) => !NOT_RUN.some(([pattern]) => pattern.test(command));

let project, bin;
beforeAll(() => {
  project = mkdtempSync(join(tmpdir(), "hyl-manual-"));
  bin = install(project);
});
afterAll(() => rmSync(project, { recursive: true, force: true }));

const valuesOf = (words, ...flags) => words.filter((_, k) => flags.includes(words[k - 1]));
const jsonIn = (...path) => JSON.parse(readFileSync(join(...path), "utf8"));

/** The experiment that `hylbench run NAME` takes from the package. */
function shippedExperiment([program, action, name]) {
  const file = join(ROOT, "experiments/papers", `${name}.json`);
  return program === "hylbench" && action === "run" && existsSync(file) ? jsonIn(file) : undefined;
}

/** Skips the test unless all that these words ask for is installed. */
function needsAll(context, words, cwd) {
  const described = valuesOf(words, "--prover-file").map((file) => jsonIn(cwd, file).command);
  for (const program of [...described, ...PROGRAMS.filter((name) => name === words[0])])
    needs(context, findExecutable(program), program);
  const named = valuesOf(words, "--prover", "-p").flatMap((list) => list.split(","));
  const provers = named.length > 0 ? named : (shippedExperiment(words)?.provers ?? []);
  for (const prover of described.length > 0 ? [] : provers) needsProver(context, prover.prover ?? prover);
  if (words.includes("--slurm"))
    needs(context, spawnSync("sinfo", { timeout: 15_000 }).status === 0, "a running Slurm");
}

/**
 * For a command that does not end soon: its reduced `words`, and when it has started properly. It then gets Ctrl-C.
 */
function reduction(words, cwd) {
  if (words.includes("--web")) {
    const hasStarted = async ({ stdout }) => {
      const address = /http:\/\/127\.0\.0\.1:\d+\//.exec(stdout)?.[0];
      return address && (await fetch(address)).ok;
    };
    return { words: [...words, "--port", "0"], hasStarted };
  }
  if (!shippedExperiment(words)) return undefined;
  const results = join(cwd, valuesOf(words, "--out", "-o")[0], "results.jsonl");
  return {
    words: words.map((word, k) => (words[k - 1] === "--size" ? "quick" : word)),
    hasStarted: () => statSync(results, { throwIfNoEntry: false })?.size > 0,
  };
}

/** The outcomes of the commands that leave nothing for a later one, so that each is run once for all pages. */
const outcomes = new Map();

async function outcomeOf({ stages, output }, cwd, PATH) {
  const key = JSON.stringify(stages);
  if (outcomes.has(key)) return outcomes.get(key);
  const reduced = reduction(stages.at(-1), cwd);
  async function watch(child, text) {
    onTestFinished(() => child.kill());
    if (!reduced) return;
    await until(async () => child.exitCode !== null || (await reduced.hasStarted(text)));
    child.kill("SIGINT");
  }
  const command = { stages: reduced ? stages.with(-1, reduced.words) : stages, output };
  const outcome = await runCommand(command, { cwd, env: { ...process.env, PATH }, watch });
  if (reduced && outcome.code === 130) outcome.code = 0;
  if (reduced || (!output && !stages.flat().some((word) => existsSync(join(cwd, word)))))
    outcomes.set(key, outcome);
  return outcome;
}

function parsed(command) {
  const { stages, output } = parseCommand(command);
  const bare = stages.map((words) =>
    words[0] === "npx" && OURS.includes(words[1]) ? words.slice(1) : words,
  );
  const unknown = bare.find(([program]) => ![...OURS, ...PROGRAMS, "node", "echo"].includes(program));
  if (unknown) throw new Error(`there is no rule for '${unknown[0]}', in: ${command}`);
  return { stages: bare, output };
}

const folderOf = (name) => join(project, name.replace(/\W/g, "-"));

// The pages that need only Node come first, so that no outcome of theirs is taken from a run with other provers.
for (const name of new Set([...WITH_NODE_ALONE, ...PAGES])) {
  const steps = stepsIn(name).filter(({ file, command }) => file ?? isRun(command));
  if (steps.length === 0) continue;
  describe(name, () => {
    /** The words of the command that writes each result folder. */
    const makers = new Map();
    beforeAll(() => {
      mkdirSync(folderOf(name));
      symlinkSync(join(project, "node_modules"), join(folderOf(name), "node_modules"));
    });
    let unsaved = [];
    for (const step of steps) {
      if (step.file) {
        unsaved.push(step);
        continue;
      }
      const files = unsaved;
      unsaved = [];
      test(step.command, async (context) => {
        const cwd = folderOf(name);
        for (const { file, text } of files) writeFileSync(join(cwd, file), text);
        const command = parsed(step.command);
        const words = command.stages.at(-1);
        // Without a limit of its own the prover has two seconds to agree, which a busy machine may not keep.
        if (step.shown?.includes("check      agrees")) words.push("--timeout", "120");
        for (const folder of valuesOf(words, "--out")) makers.set(folder, words);
        for (const one of [
          ...command.stages,
          ...words.flatMap((word) => (makers.has(word) ? [makers.get(word)] : [])),
        ])
          needsAll(context, one, cwd);

        const isAlone = WITH_NODE_ALONE.includes(name) && !PROGRAMS.includes(words[0]);
        const { code, stdout, stderr } = await outcomeOf(
          command,
          cwd,
          isAlone ? bin : bin + delimiter + process.env.PATH,
        );
        expect(code, stdout + stderr).toBe(0);
        expect(stderr ?? "").not.toMatch(/:\d+: warning/);
        if (step.shown !== undefined && !shows(step.shown, stdout)) expect(stdout).toBe(step.shown);
      });
    }
  });
}

test("the plot that the plug-in guide shows has the curves of the one that its steps make", () => {
  const curves = (svg) => new Set(svg.match(/(?<=>)embedded\/\w+(?=<)/g));
  const made = readFileSync(join(folderOf("docs/guides/plugin.md"), "results/mine/plots/cactus.svg"), "utf8");
  expect(curves(made)).toContain("embedded/reified");
  expect(curves(page("docs/images/plugin-cactus.svg"))).toEqual(curves(made));
});

test("each reason not to run a command is still needed, and each benchmark exists", () => {
  expect(NOT_RUN.filter(([pattern]) => !COMMANDS.some((command) => pattern.test(command)))).toEqual([]);
  const scripts = PAGES.flatMap((name) => page(name).match(/\bbench\/[\w-]+\.js/g) ?? []);
  expect(scripts.filter((script) => !existsSync(join(ROOT, script)))).toEqual([]);
});

test.each(OURS)(
  "%s has the package's version, and the examples of its --help are commands of the manual",
  async (command) => {
    expect(await run(command, ["--version"])).toMatchObject({ code: 0, stdout: `${PACKAGE.version}\n` });
    const { code, stdout } = await run(command, ["--help"]);
    const examples = /^Examples:\n((?: {2}.*\n)+)/m.exec(stdout)[1].trim().split("\n  ");
    expect([code, examples.filter((example) => !COMMANDS.includes(example))]).toEqual([0, []]);
  },
);

test("a command, a block or an output that the manual should not have is noticed", () => {
  expect(() => parsed("curl example")).toThrow(/no rule for 'curl'/);
  expect(() => parsed("hylrun -e []p")).toThrow(/a shell would not take/);
  for (const block of ["```bash\nls\n```", "```text\nhylrun f.hyl\n```", "```js\nf();\n```"])
    expect(() => stepsOf(block)).toThrow(/no rule for this block/);
  expect(["sat 0.2 s\na\n", "unsat 0.2 s\n"].map((text) => shows("sat 1.5 s\n…\n", text))).toEqual([
    true,
    false,
  ]);
});
