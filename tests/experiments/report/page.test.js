// Using report.html: comparing two configurations, pointing at dots, going back, printing, and a phone.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { expect, test } from "vitest";
import { findExecutable } from "../../../dist/runners/system/process.js";
import { newPage } from "../../support/browser.js";
import { folderOf } from "../../support/experiments.js";
import { needs } from "../../support/harness.js";
import { everyCause, opened, reported } from "./samples.js";

const column = (page, k) => page.locator(`#problems td:nth-child(${k})`).allTextContents();

async function compare(page, a, b) {
  await page.getByLabel("Compare").selectOption(a);
  await page.getByLabel("with", { exact: true }).selectOption(b);
}

/** Moves the mouse to the middle of a dot as it is drawn, and returns what the page then says. */
async function pointAt(page, dot) {
  await dot.scrollIntoViewIfNeeded();
  const { x, y, width, height } = await dot.boundingBox();
  await page.mouse.move(x + width / 2, y + height / 2);
  return page.locator(".tip div").allTextContents();
}

const nameOf = (c) => `prover/translation-${c}:plain`;

/** Thirteen configurations on 110 problems. On problem k, configuration c takes 0.01 + c·k/200 seconds. */
function largeReport() {
  const times = (c) => Array.from({ length: 110 }, (_, k) => 0.01 + (c * k) / 200);
  const columns = Object.fromEntries(Array.from({ length: 13 }, (_, c) => [nameOf(c), times(c)]));
  return reported(folderOf(columns, { file: (k) => `my problems/set/${k}.hyl` }));
}

test("two configurations are listed by ratio, their dots name their problems, and a wrong answer stands out", async (context) => {
  const page = await newPage(context);
  await opened(page, await everyCause());
  const colourOf = (name) =>
    page
      .getByRole("button", { name })
      .first()
      .evaluate((cell) => globalThis.getComputedStyle(cell).color);
  expect(await colourOf("wrong")).not.toBe(await colourOf("timeout"));
  expect(await colourOf("disputed")).toBe(await colourOf("wrong"));

  const dots = page.locator('[data-pair] [aria-label="dot"]:not([class]) > *');
  expect(await pointAt(page, dots.first())).toEqual(["0.hyl: 1.00 s against 0.500 s"]);
  expect(await pointAt(page, dots.last())).toEqual([
    "8.hyl: disputed against disputed",
    "9.hyl: timeout against timeout",
  ]);
  await page.mouse.down();
  await page.mouse.up();
  await page.locator(".details li button").last().click();
  expect(await page.locator(".details strong").textContent()).toBe("b on 9.hyl");
  await page.getByRole("button", { name: "Close" }).click();

  await compare(page, "b", "a");
  expect((await column(page, 3)).join()).toBe("> 5.00,> 3.33,> 2.50,> 2.00,> 1.67,> 1.43,> 1.25,0.500,,");
  await page.getByRole("button", { name: "ratio" }).click();
  expect((await column(page, 1)).join("").replaceAll(".hyl", "")).toBe("0765432189");
});

test("a large report plots any pair, finds full names, keeps its place, and prints at full size", async (context) => {
  const page = await newPage(context, { viewport: { width: 1200, height: 600 } });
  const folder = await largeReport();
  await opened(page, folder);
  expect(await page.getByText("Scroll sideways").isVisible()).toBe(true);
  await page.locator("#problems tbody tr").last().scrollIntoViewIfNeeded();
  await page.getByRole("button", { name: "Next" }).click();
  const { y } = await page.locator("#problems tbody tr").first().boundingBox();
  expect([y > 0, y < 600, (await column(page, 1))[0]]).toEqual([true, true, "50.hyl"]);

  await page.getByLabel("Find").fill("my problems/set/17.hyl");
  expect(await column(page, 1)).toEqual(["17.hyl"]);
  await page.getByLabel("Find").fill("1");
  const found = await column(page, 1);
  await page.goto("about:blank");
  await page.goBack();
  expect([await page.getByLabel("Find").inputValue(), await column(page, 1)]).toEqual(["1", found]);

  // No file has the plot of this pair.
  await compare(page, nameOf(4), nameOf(8));
  const dot = page.locator('#problems [aria-label="dot"]:not([class]) > *').nth(1);
  expect(await pointAt(page, dot)).toEqual(["my problems/set/1.hyl: 0.0300 s against 0.0500 s"]);
  await compare(page, "(none)", "(none)");

  const pdftotext = findExecutable("pdftotext");
  needs(context, pdftotext, "pdftotext");
  await page.getByLabel("Find").fill("hyl");
  const path = join(folder, "report.pdf");
  await page.pdf({ path, format: "A4" });
  const { stdout } = spawnSync(pdftotext, ["-bbox", path, "-"], { encoding: "utf8", maxBuffer: 1 << 26 });
  const sheets = stdout.split("<page ").filter((sheet) => />\d+\.hyl</.test(sheet));
  expect(sheets.length).toBeGreaterThan(3);
  expect(sheets.filter((sheet) => !sheet.includes(">answer<"))).toEqual([]);
  expect(stdout).toContain(">Filtered<");
  const [, top, bottom] = /yMin="([\d.]+)".*yMax="([\d.]+)">6\.55</.exec(stdout);
  expect(bottom - top).toBeGreaterThan(8);
});

test("on a phone, no figure of any table is cut off", async (context) => {
  const page = await newPage(context, { viewport: { width: 390, height: 800 } });
  await opened(page, await everyCause());
  await compare(page, "a", "b");
  const cut = await page
    .locator(".figure")
    .evaluateAll((cells) => cells.filter((cell) => cell.getBoundingClientRect().right > 390).length);
  expect(cut).toBe(0);
  expect(await page.locator("th").allTextContents()).toEqual(expect.arrayContaining(["solved", "disputed"]));
});
