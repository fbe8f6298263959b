// Makes dist/web/, the static files of the page, from web/ and the built `hyl2tptp/core`.
import { createHash } from "node:crypto";
import { copyFileSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { logicNames, translationNames } from "../dist/core.js";

const OUT = "dist/web";
const VIZ = "@viz-js/viz";
const COMMON = {
  ...{ outdir: OUT, bundle: true, format: "esm", minify: true, charset: "utf8" },
  ...{ metafile: true, logLevel: "warning" },
};

rmSync(OUT, { recursive: true, force: true });

/** A hash of what a build has written. It goes into the addresses of those files, so that a browser may keep them. */
function versionOf({ metafile }) {
  const hash = createHash("sha256");
  for (const file of Object.keys(metafile.outputs).sort()) hash.update(readFileSync(file));
  return hash.digest("hex").slice(0, 12);
}

const viz = await build({ ...COMMON, entryPoints: { viz: VIZ } });

// Each worker is bundled by itself, since a shared chunk would have all that any of them uses of the library.
const workers = await build({
  ...COMMON,
  entryPoints: ["web/*worker.ts"],
  plugins: [
    {
      name: "only what is used",
      setup(hooks) {
        // No file of the library acts by being imported, so a worker can leave out all those that it does not call.
        hooks.onResolve({ filter: /^\..*\.js$/ }, ({ path, resolveDir, importer }) =>
          importer.startsWith(join(process.cwd(), "dist"))
            ? { path: join(resolveDir, path), sideEffects: false }
            : undefined,
        );
        hooks.onResolve({ filter: new RegExp(`^${VIZ}$`) }, () => ({
          path: `./viz.js?v=${versionOf(viz)}`,
          external: true,
        }));
      },
    },
  ],
});

const BUILT = {
  logics: logicNames(),
  translations: translationNames().filter((name) => name !== "auto"),
  version: versionOf(workers),
};
const page = await build({
  ...COMMON,
  entryPoints: ["web/page.ts", "web/style.css"],
  splitting: true,
  define: { BUILT: JSON.stringify(BUILT) },
});
for (const name of ["index.html", "icon.svg"]) copyFileSync(`web/${name}`, `${OUT}/${name}`);

const bundled = [workers, page]
  .flatMap(({ metafile }) => Object.values(metafile.outputs))
  .flatMap(({ inputs }) => Object.entries(inputs))
  .flatMap(
    ([file, { bytesInOutput }]) =>
      (bytesInOutput > 0 && /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(file)) || [],
  );
const licences = [...new Set(bundled)].sort().map((folder) => {
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `${folder.replace(/^.*node_modules\//, "")}\n\n${readFileSync(join(folder, file), "utf8")}`;
});
const [notice] = /\/\*![^]*?\*\//.exec(readFileSync(`node_modules/${VIZ}/dist/viz.js`, "utf8"));
const parts = [
  `hyl2tptp\n\n${readFileSync("LICENSE", "utf8")}`,
  `The pictures are drawn by Viz.js (MIT), with Graphviz (Eclipse Public License) and Expat (MIT).\n\n${notice}\n`,
  ...licences,
];
writeFileSync(`${OUT}/licences.txt`, parts.join(`\n${"-".repeat(80)}\n\n`));
