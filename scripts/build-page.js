// Makes dist/web/, the static files of the page, from web/ and the built `hyl2tptp/core`.
import { copyFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { build } from "esbuild";

const OUT = "dist/web";

rmSync(OUT, { recursive: true, force: true });
await build({
  entryPoints: ["web/page.ts", "web/worker.ts", "web/style.css"],
  outdir: OUT,
  ...{ bundle: true, splitting: true, format: "esm", minify: true, charset: "utf8", logLevel: "warning" },
  // The page checks no stored evidence, and the schemas for that would be a third of its weight.
  plugins: [
    {
      name: "unused",
      setup: (hooks) =>
        hooks.onResolve({ filter: /^\.\/src\/evidence\/verify\.js$/ }, ({ path, resolveDir }) => ({
          path: `${resolveDir}/${path}`,
          sideEffects: false,
        })),
    },
  ],
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(`web/${name}`, `${OUT}/${name}`);

const [notice] = /\/\*![^]*?\*\//.exec(readFileSync("node_modules/@viz-js/viz/dist/viz.js", "utf8"));
writeFileSync(
  `${OUT}/licences.txt`,
  `hyl2tptp\n\n${readFileSync("LICENSE", "utf8")}\nThe pictures are drawn by Viz.js (MIT), with Graphviz (Eclipse Public License) and Expat (MIT).\n\n${notice}\n`,
);
