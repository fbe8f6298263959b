// The package as npm lays it out in a project, without the time that npm takes. .ci/package.sh uses npm itself.
import { chmodSync, cpSync, mkdirSync, symlinkSync } from "node:fs";
import { dirname, join } from "node:path";
import { PACKAGE, ROOT } from "./harness.js";

/** Copies what package.json ships, and links its dependencies. Returns a folder with its commands and Node. */
export function install(project) {
  const modules = join(project, "node_modules");
  const [own, bin] = [join(modules, PACKAGE.name), join(modules, ".bin")];
  const link = (target, path) => {
    mkdirSync(dirname(path), { recursive: true });
    symlinkSync(target, path);
  };
  for (const name of ["package.json", ...PACKAGE.files.filter((name) => !name.startsWith("!"))])
    cpSync(join(ROOT, name), join(own, name), { recursive: true });
  for (const name of Object.keys(PACKAGE.dependencies))
    link(join(ROOT, "node_modules", name), join(modules, name));
  for (const [name, path] of Object.entries(PACKAGE.bin)) {
    chmodSync(join(own, path), 0o755);
    link(join(own, path), join(bin, name));
  }
  link(process.execPath, join(bin, "node"));
  return bin;
}
