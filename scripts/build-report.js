// Makes the script and the style sheet that every report.html carries within it.
import { build } from "esbuild";

await build({
  entryPoints: ["experiments/report/browser/report.ts", "experiments/report/browser/report.css"],
  outdir: "dist/experiments/report/browser",
  ...{ bundle: true, format: "iife", minify: true, logLevel: "warning" },
});
