// The comparison of translations in experiments/papers/README.md. Needs E and Vampire on PATH, and takes about an hour.
//
//     taskset -c 0 node bench/translations.js CORPUS OUT [SET...]
//
// CORPUS has the folders lwb, lwb-kt and lwb-s4. Each set gets a result folder with a report in OUT, and the
// problems solved are printed as one table. The same command resumes a run that was stopped.
import { mkdirSync, readdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { familyText } from "../dist/experiments/generate/families.js";
import { loadExperiment, runExperiment, writeReport } from "../dist/index.js";
import { append } from "../dist/src/support/collections.js";
import { columns } from "../dist/src/support/text.js";

const [corpus, out, ...wanted] = process.argv.slice(2);
if (out === undefined) {
  console.error("usage: node bench/translations.js CORPUS OUT [SET...]");
  process.exit(2);
}

const SECONDS = 1;

const both = (...names) => names.flatMap((name) => [`${name}:plain`, `${name}:all`]);
const GENERAL = [...both("standard", "layered", "functional", "optimized-functional", "axiomatic"), "auto"];
const BASIC = [...GENERAL, ...both("layered-depth", "layered-path")];

const shipped = (name) =>
  loadExperiment(fileURLToPath(new URL(`../experiments/papers/${name}.json`, import.meta.url)));

const random = (generate, clauses) => ({
  generate: { props: 3, clauseSize: 2.5, seed: 1, ...generate },
  sweep: { parameter: "clauses", values: clauses },
});
/** With hGen's usual weights, nominals and @ keep most problems shallow, and every translation solves them. */
const HYBRID = { nominals: 2, nominalFrequency: 0.3, atFrequency: 0.3 };
const FRAMES = "KTB,S4,KD45,S5";

const lwb = (folder, sizes, isTaken = (name) => /_[pn]$/.test(name)) => ({
  problems: readdirSync(join(corpus, folder))
    .filter(isTaken)
    .flatMap((family) => sizes.map((size) => resolve(corpus, folder, family, `${size}.intohylo.gz`))),
  stopAtMiss: true,
});
const SIZES = ["04", "10", "18"];

/** Writes `hylgen`'s families at these sizes, as a graded family for each answer. */
function structured(name, sizesByFamily) {
  const root = resolve(out, "problems", name);
  for (const [family, sizes] of Object.entries(sizesByFamily)) {
    for (const status of ["sat", "unsat"]) {
      const folder = join(root, `${family}-${status}`);
      mkdirSync(folder, { recursive: true });
      for (const size of sizes)
        writeFileSync(join(folder, `${size}.hyl`), familyText({ family, size, status }));
    }
  }
  return { problems: [root], stopAtMiss: true };
}

const SETS = {
  "modal-random": () => shipped("translations-modal"),
  "modal-lwb": () => ({ ...lwb("lwb", SIZES), translations: BASIC }),
  "hybrid-random": () => shipped("translations-hybrid"),
  "hybrid-global": () =>
    random(
      { ...HYBRID, props: 4, depth: 3, universalFrequency: 0.1, inverseFrequency: 0.5, count: 5 },
      [15, 25, 35, 45],
    ),
  "hybrid-structured": () =>
    structured("k", {
      ...{ chain: [6000], equalities: [6000], knowledge: [2500], "knowledge-converse": [2500] },
      ...{ counter: [7], order: [45], cycle: [8] },
    }),
  "frames-modal-random": () => ({ ...random({ nominals: 0, count: 2 }, [8, 14, 20]), logic: FRAMES }),
  "frames-modal-kd": () => ({
    ...random({ nominals: 0, depth: 3, count: 5 }, [10, 20, 30, 40]),
    logic: "KD",
  }),
  "frames-lwb-kt": () => ({ ...lwb("lwb-kt", SIZES), logic: "KT" }),
  "frames-lwb-s4": () => ({ ...lwb("lwb-s4", SIZES), logic: "S4" }),
  "frames-hybrid-random": () => ({ ...random({ ...HYBRID, count: 2 }, [3, 5, 7]), logic: FRAMES }),
  "frames-hybrid-structured": () => ({
    ...structured("s4", {
      "wise-men": [3, 6, 12],
      chain: [10, 30, 100],
      knowledge: [5, 15, 45],
      equalities: [10, 30, 100],
    }),
    logic: "S4",
  }),
  // They can only prove, and even the smallest of LWB's provable formulas are hard for them.
  hilbert: () => ({
    ...lwb("lwb", ["01"], (name) => name.endsWith("_p")),
    translations: [...both("hilbert", "hilbert-algebraic"), "standard:plain"],
  }),
  passes: () => ({ ...lwb("lwb", ["14"]), translations: ["optimized-functional:each"] }),
};

const names = wanted.length > 0 ? wanted : Object.keys(SETS);
const solved = new Map();
const sizes = [];
for (const [k, name] of names.entries()) {
  const folder = join(out, name);
  const common = { title: name, provers: ["eprover", "vampire"], translations: GENERAL };
  await runExperiment({ ...common, ...(await SETS[name]()), timeout: SECONDS }, { out: folder });
  const { scores, exitCode } = await writeReport(folder);
  process.exitCode ||= exitCode;
  sizes[k] = 0;
  for (const score of scores) {
    const configuration = score.name.replace(/ in \S+$/, "");
    append(solved, configuration, [k, score.solved]);
    if (configuration === "virtual best") sizes[k] += Object.values(score.outcomes).reduce((a, b) => a + b);
  }
}
const inSet = (counts, k) => counts.filter(([set]) => set === k).map(([, count]) => count);
const lines = [...solved].map(([configuration, counts]) => [
  configuration,
  ...names.map((_, k) =>
    inSet(counts, k).length > 0 ? String(inSet(counts, k).reduce((a, b) => a + b)) : "",
  ),
]);
console.log(columns([["", ...names], ["problems", ...sizes.map(String)], ...lines.sort()]));
