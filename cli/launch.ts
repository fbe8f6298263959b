// How `hylrun` and `hyl2tptp` start. Loading their hundred modules would be most of a short run, so the build makes one
// script of each (scripts/bundle.js), and stores V8's compiled code beside it. bench/README.md says what each step gains.
import type { Script } from "node:vm";

const { existsSync, readFileSync, statSync } = process.getBuiltinModule("node:fs");

/** These take milliseconds to load, and most runs use nothing of them. */
const SLOW_MODULES = ["node:child_process", "node:crypto", "node:fs/promises", "node:os"];

/**
 * Where the compiled code of a bundle is kept for the Node that is running. Node 20 accepts the code of another release
 * and then crashes, and a patched build may keep its version number. So the name tells the executable itself.
 */
export function cachePath(bundle: string): string {
  const { size, mtimeMs } = statSync(process.execPath);
  return `${bundle}.${process.version}-${size}-${Math.floor(mtimeMs / 1000)}.cache`;
}

/** Runs the bundle at this path. */
export function launch(bundle: string): Script {
  const url = process.getBuiltinModule("node:url").pathToFileURL(bundle).href;
  const cache = cachePath(bundle);
  const script = new (process.getBuiltinModule("node:vm").Script)(readFileSync(bundle, "utf16le"), {
    filename: url,
    cachedData: existsSync(cache) ? readFileSync(cache) : undefined,
  });
  const load = (name: string): object =>
    process.getBuiltinModule(name) ??
    (process.getBuiltinModule("node:module").createRequire(url)(name) as object);
  const require = (name: string): object =>
    SLOW_MODULES.includes(name)
      ? new Proxy({}, { get: (_, key): unknown => Reflect.get(load(name), key) })
      : load(name);
  const main = script.runInThisContext() as (...context: unknown[]) => void;
  main(require, (name: string) => import(name), url);
  return script;
}
