// The comparison of README.md. Needs Konclude and E on PATH, and takes Vampire if it is there.
//
//     taskset -c 0 node bench/peers.js CORPUS OUT [PART...]
//
// CORPUS has the folders lwb, lwb-kt, lwb-s4 and random-k. The same command resumes a run that was stopped.
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { listProvers, loadExperiment, runExperiment, writeReport } from "../dist/index.js";

const [corpus, out, ...wanted] = process.argv.slice(2);
const hasVampire = (await listProvers()).some(({ name, state }) => name === "vampire" && state === "found");
const native = ["tableau", "konclude"];
const vampire = hasVampire ? ["vampire"] : [];
const graded = (folder, logic) => ({
  problems: [resolve(corpus, folder)],
  logic,
  provers: [...native, "eprover", ...vampire],
  stopAtMiss: true,
});
const random = (generate) => ({
  generate: { props: 5, nominals: 4, depth: 2, seed: 2, count: 8, ...generate },
  sweep: { parameter: "clauses", from: 70, to: 110, step: 10 },
  provers: native,
});

const parts = {
  lwb: graded("lwb", "K"),
  hybrid: random({}),
  "hybrid-a": random({ universalFrequency: 0.4 }),
  "random-k": { problems: [resolve(corpus, "random-k")], provers: native, timeout: 10 },
  "lwb-kt": graded("lwb-kt", "KT"),
  "lwb-s4": graded("lwb-s4", "S4"),
};

mkdirSync(out, { recursive: true });
for (const name of wanted.length > 0 ? wanted : Object.keys(parts)) {
  const file = join(out, `${name}.json`);
  writeFileSync(file, JSON.stringify({ format: 1, title: name, timeout: 3, check: false, ...parts[name] }));
  await runExperiment(await loadExperiment(file), { out: join(out, name), jobs: 1 });
  const { text, exitCode } = await writeReport(join(out, name));
  console.log(text);
  process.exitCode ||= exitCode;
}
