import { defineConfig } from "vitest/config";

/** The default reporter counts skipped tests, but does not say why they were skipped. */
const skipReasons = {
  onTestRunEnd(modules) {
    const notes = modules.flatMap((module) =>
      [...module.children.allTests("skipped")].flatMap((test) => test.result().note ?? []),
    );
    for (const note of new Set(notes))
      console.log(`skipped ${notes.filter((other) => other === note).length}: ${note}`);
  },
};

/** These take twenty seconds or more each where the provers are installed. Leaving them out keeps `npm test` short. */
const LONG = [
  "tests/frames.test.js",
  "tests/limits.test.js",
  "tests/quantified.test.js",
  "tests/small-formulas.test.js",
  "tests/cli/theories.test.js",
  "tests/closure/*.test.js",
  "tests/experiments/run/measurement.test.js",
  "tests/experiments/run/run.test.js",
  "tests/runners/provers/installed.test.js",
  "tests/runners/provers/stand-ins.test.js",
  "tests/src/explaining/inquiry.test.js",
  "tests/src/explaining/proof.test.js",
  "tests/src/language/extensions.test.js",
  "tests/translators/hilbert/hilbert.test.js",
  "tests/translators/passes/passes.test.js",
  "tests/translators/translations.test.js",
  "tests/web/firefox.test.js",
  "tests/web/page.test.js",
];

export default defineConfig({
  test: {
    projects: [
      { extends: true, test: { name: "quick", include: ["tests/**/*.test.js"], exclude: LONG } },
      { extends: true, test: { name: "long", include: LONG } },
    ],
    reporters: ["default", skipReasons],
    maxWorkers: "100%",
    // The tests start hundreds of Node processes. None needs the network, and loading certificates doubles each start.
    env: { NODE_EXTRA_CA_CERTS: "" },
    testTimeout: 180_000,
    hookTimeout: 180_000,
    // Tests run the built package as Node loads it, worker threads included.
    server: { deps: { external: [/\/dist\//] } },
  },
});
