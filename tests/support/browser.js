import { afterAll } from "vitest";
import { findExecutable } from "../../dist/runners/system/process.js";
import { needs } from "./harness.js";

let browser;
afterAll(() => browser?.close());

/** A new page in Chromium, which can reach no host but this one. Without Chromium the test is skipped. */
export async function newPage(context, options) {
  const executablePath = findExecutable("chromium");
  needs(context, executablePath, "chromium");
  const { chromium } = await import("playwright-core");
  browser ??= await chromium.launch({
    executablePath,
    args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  });
  return browser.newPage(options);
}
