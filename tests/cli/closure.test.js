// Closures, as a user of the commands meets them.
import { expect, test } from "vitest";
import { folderWith, run } from "../support/harness.js";

test.each(["p & [a*](p -> [a]p) |= [a*]p", "[a*]p |= [a]p"])(
  "the saved refutation of %s is accepted, and only for that",
  async (text) => {
    const cwd = folderWith();
    const hylrun = async (...args) => (await run("hylrun", args, { cwd })).code;
    expect(await hylrun("-p", "tableau", "--proof", "proof.json", "-e", text)).toBe(0);
    expect(await hylrun("--verify", "proof.json", "-e", text)).toBe(0);
    expect(await hylrun("--verify", "proof.json", "-e", text.replace(/p$/, "q"))).toBe(4);
  },
);
