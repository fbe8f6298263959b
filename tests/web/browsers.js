// Drives the page in Debian's Chromium and Firefox. Playwright cannot drive a stock Firefox, so this uses Puppeteer,
// which speaks WebDriver BiDi to it.
import axe from "axe-core";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { findExecutable } from "../../dist/runners/system/process.js";
import { needs, start } from "../support/harness.js";

export const [DESKTOP, PHONE] = [
  { width: 1200, height: 860 },
  { width: 360, height: 700 },
];

/** Neither browser can look up a host. Firefox takes its colour scheme from a preference, and is the dark one. */
const LAUNCHES = {
  chromium: {
    browser: "chrome",
    args: ["--no-sandbox", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
  },
  "firefox-esr": {
    browser: "firefox",
    extraPrefsFirefox: {
      "network.dns.disabled": true,
      "layout.css.prefers-color-scheme.content-override": 0,
    },
  },
};

/** The longest wait for something that is expected to happen. */
const timeout = 30_000;

const launched = new Map();
afterAll(() => Promise.all([...launched.values()].map(async (browser) => (await browser).close())));

/** Starts `hylrun --web`. */
export async function served() {
  const { child, done } = start("hylrun", ["--web", "--port", "0"]);
  const address = await new Promise((resolve) =>
    child.stdout.once("data", (text) => resolve(/http\S+/.exec(text)[0])),
  );
  return { address, stop: () => (child.kill("SIGINT"), done) };
}

export const linkTo = (state) => `#${new URLSearchParams(state)}`;

/** Runs in the page. It keeps each download, which the two browsers would save in different ways. */
function keepDownloads() {
  const { URL, HTMLAnchorElement } = globalThis;
  const [create, blobs] = [URL.createObjectURL, new Map()];
  URL.createObjectURL = (blob) => {
    const url = create(blob);
    blobs.set(url, blob);
    return url;
  };
  globalThis.downloads = [];
  HTMLAnchorElement.prototype.click = function () {
    globalThis.downloads.push([this.download, blobs.get(this.href)]);
  };
}

/** A user's view of a page. */
function userOf(page) {
  const texts = (selector) =>
    page.$$eval(selector, (all) => all.map((one) => one.textContent.replace(/\s+/g, " ").trim()));
  const polled = (look) => expect.poll(look, { timeout, interval: 20 });
  /** Waits until the first such element has this text. */
  const shows = (selector, text) => polled(async () => (await texts(selector))[0] ?? "").toMatch(text);
  async function click(selector) {
    await polled(async () => (await texts(selector)).length).toBeGreaterThan(0);
    // A model's buttons are made anew after each edit, which may happen while the mouse is on its way to one.
    if (await page.$eval(selector, (one) => one.closest(".world") !== null && (one.click(), true))) return;
    // The middle of the window is clear of a picture that sticks to its top.
    await page.$eval(selector, (one) => one.scrollIntoView({ block: "center" }));
    await page.click(selector);
  }
  const press = (name) =>
    click(`::-p-xpath(//button[(.="${name}" or @aria-label="${name}") and not(ancestor::*[@hidden])])`);
  async function chord(key) {
    await page.keyboard.down("Control");
    await page.keyboard.press(key);
    await page.keyboard.up("Control");
  }
  async function focus(field) {
    await polled(() => texts(`#${field}-editor .cm-content`)).toHaveLength(1);
    await page.focus(`#${field}-editor .cm-content`);
  }
  return {
    ...{ page, texts, polled, shows, click, press, chord, focus },
    valueOf: (name) => page.$eval(`[name=${name}]`, ({ value }) => value),
    choose: (name, value) => page.select(`[name=${name}]`, value),
    /** Types over the text of a field. */
    async type(field, text) {
      await focus(field);
      await chord("a");
      await (text === "" ? page.keyboard.press("Backspace") : page.keyboard.type(text));
    },
    /** Follows a link within the page. */
    follow: (link) =>
      page.evaluate(
        (hash) =>
          new Promise((resolve) => {
            globalThis.addEventListener("hashchange", () => resolve(), { once: true });
            globalThis.location.hash = hash;
          }),
        typeof link === "string" ? link : linkTo(link),
      ),
    rests: () => polled(() => page.$eval("#stop", ({ disabled }) => disabled)).toBe(true),
    /** The name and the text of the file that this button saves. */
    async saved(name) {
      await press(name);
      await polled(() => page.evaluate("downloads.length")).toBe(1);
      return page.evaluate("(async ([name, blob]) => [name, await blob.text()])(downloads.pop())");
    },
    boxOf: (selector) => page.$eval(selector, (one) => one.getBoundingClientRect().toJSON()),
  };
}

/**
 * Opens the page at this address. By the end of the test it must have had no error, broken no rule of its policy, and
 * asked no other host. Without the browser the test is skipped.
 */
export async function opened(context, name, url, viewport = DESKTOP) {
  const executablePath = findExecutable(name);
  needs(context, executablePath, name);
  const { launch } = await import("puppeteer-core");
  if (!launched.has(name)) launched.set(name, launch({ executablePath, ...LAUNCHES[name] }));
  const page = await (await launched.get(name)).newPage();
  const faults = [];
  page.on("pageerror", (error) => faults.push(error.message));
  page.on("dialog", (dialog) => faults.push(dialog.message()));
  page.on(
    "request",
    (request) =>
      !request.url().startsWith("data:") &&
      new URL(request.url()).origin !== new URL(url).origin &&
      faults.push(request.url()),
  );
  await page.evaluateOnNewDocument(keepDownloads);
  await page.evaluateOnNewDocument(
    "globalThis.violations = []; addEventListener('securitypolicyviolation', (one) => violations.push(one.violatedDirective))",
  );
  onTestFinished(async () => {
    faults.push(...(await page.evaluate("violations")));
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.setViewport(viewport);
  await page.goto(url);
  return userOf(page);
}

/** Serves the page for the tests of a file, and returns the function that opens it with a state in its link. */
export function opener(browser) {
  let server;
  beforeAll(async () => void (server = await served()));
  afterAll(() => server.stop());
  return (context, state, viewport) => opened(context, browser, server.address + linkTo(state), viewport);
}

/** The page meets axe-core's rules, and is no wider than its window. */
export async function expectUsable({ page }) {
  if (!(await page.evaluate("'axe' in globalThis"))) await page.evaluate(axe.source);
  const violations = await page.evaluate(
    "axe.run({ resultTypes: ['violations'] }).then(({ violations }) => violations.flatMap(({ id, nodes }) => nodes.map(({ html }) => `${id}: ${html}`)))",
  );
  expect(violations).toEqual([]);
  expect(
    await page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth"),
  ).toBe(0);
}
