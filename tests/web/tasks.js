// The tests whose outcome may depend on the browser. Each browser has a file that runs them, so that the two run side by side.
import { describe, expect, onTestFinished, test } from "vitest";
import { DESKTOP, expectUsable, linkTo, opened, PHONE, served } from "./browsers.js";

export const SATISFIABLE = { question: "satisfiability" };
export const ENDLESS = { formula: "A <>true & A down x. ([]~x & [][]<-r1>x)", ...SATISFIABLE };
const THEORY =
  "logic S4\nvalid four: []p -> [][]p\nvalid five: <>p -> []<>p\nask serial in K: <>true\nsat slip: p & )";

const NAMED = Array.from({ length: 10 }, (_, k) => `n${k}`);
const CHAIN = {
  formula: [
    `nominals ${NAMED.join(", ")}: distinct`,
    "n0",
    ...NAMED.slice(1).map((name, k) => `@n${k} <${"abc"[k % 3]}>${name}`),
  ].join("; "),
  ...SATISFIABLE,
};

const labelSize = ({ page }) =>
  page.$$eval("#all .picture text", (all) =>
    Math.min(...all.map((one) => one.getAttribute("font-size") * one.getScreenCTM().a)),
  );

/** `open` is from `opener`. */
export function testTasks(browser, open) {
  describe.each([DESKTOP, PHONE])("$width px wide", (viewport) => {
    test("a student types a formula, mends it, reads its proof and checks a theory", async (context) => {
      const user = await open(context, { formula: "" }, viewport);
      const { page, shows, texts, press, polled, boxOf } = user;
      await user.choose("logic", "S4");
      await user.type("formula", "[]p -> ) p");
      await shows("#remarks", "Line 1, column 8: expected a formula");
      await shows("#formula-editor .cm-lintRange-error", /^\)$/);

      await user.type("formula", "[]p -> []\\bo");
      await shows("#formula-editor .cm-tooltip-autocomplete", "box");
      await page.keyboard.type("x");
      await polled(() => texts("#formula-editor .cm-tooltip-autocomplete li")).toHaveLength(1);
      await page.keyboard.press("Enter");
      await page.keyboard.type("p");
      expect(await user.valueOf("formula")).toBe("[]p -> []□p");
      await press("Decide");
      await shows("#verdict", /^Valid in S4$/);
      expect(await texts("#formula-editor .cm-lintRange-error")).toEqual([]);
      const { top, bottom } = await boxOf("#verdict");
      expect([top >= 0, bottom <= viewport.height / 2]).toEqual([true, true]);

      await user.click("#explanation summary");
      await shows("#explanation .key", /¬→.*such as transitive/);
      await press("Line 2");
      await shows(".cited:focus", /^2\.w0: □p/);
      await user.rests();
      await expectUsable(user);

      await user.follow({ formula: THEORY });
      await shows("#claims-title", "4 claims: 1 holds, 1 fails, 1 answered, 1 without an answer");
      expect(await texts("#claims small")).toEqual([
        "holds: valid",
        "fails: not valid, though claimed valid",
        "not valid",
        "has a mistake",
      ]);
      expect(await texts("#formula-editor .badge")).toEqual([
        "✓ holds",
        "✗ fails",
        "• not valid",
        "✗ has a mistake",
      ]);
      await shows("#formula-editor .cm-lintRange-error", /^\)$/);
      await shows("#verdict", "four: Valid in S4, as claimed");
      await shows("#remarks", "in another claim, expected a formula");
      await user.click("#claims [value=five]");
      await shows("#verdict", "five: Not valid in S4");
      await shows("#all .picture svg", "root");
      await user.rests();
      await expectUsable(user);
    });

    test("a teacher takes over a countermodel, changes it and passes on the link", async (context) => {
      const user = await open(context, { formula: "[]p -> p" }, viewport);
      const { page, shows, press } = user;
      await shows("#all .picture svg", "root");
      await press("Edit this model");
      await shows("#own-verdict", "False at w0");
      await press("Add a world");
      await press("w0 sees w1");
      await shows("#own-verdict", "True at w0");
      await press("p at w1");
      await shows("#own-verdict", "False at w0");
      await shows("#own .picture svg", /w1 p/);
      await press("Undo");
      await shows("#own-verdict", "True at w0");

      await user.type("model", "u -> v {p} ]");
      await shows("#model-editor .cm-lintRange-error", /^]$/);
      await page.keyboard.press("Backspace");
      await shows("#own-remarks", "It is true at v, and false at u.");
      await user.choose("logic", "KT");
      await shows("#own-remarks", "“r1: reflexive” fails");
      await user.rests();
      await expectUsable(user);
      await press("Add the missing edges");
      await shows("#own-remarks", /true at u, v,.*The frame meets/);
      await page.reload();
      await shows("#own-verdict", "True at u");
    });

    test("a long chain stays legible, can be panned, zoomed and saved, and tells its relations apart", async (context) => {
      const user = await open(context, CHAIN, viewport);
      const { page, shows, press, boxOf, polled } = user;
      await shows("#all .picture svg", "n9");
      const size = await labelSize(user);
      expect(size).toBeGreaterThanOrEqual(11);
      const looks = await page.$$eval("#all .edge path", (all) =>
        all
          .map((one) => globalThis.getComputedStyle(one))
          .map((style) => [style.stroke, style.strokeDasharray]),
      );
      expect([0, 1].map((k) => new Set(looks.map((look) => look[k])).size)).toEqual([3, 3]);

      await user.click(".subformulas button:last-child");
      await page.mouse.move(1, 1);
      const [port, before] = [await boxOf("#all .picture"), await boxOf("#all .picture svg")];
      expect([port.top >= 0, port.bottom <= viewport.height]).toEqual([true, true]);
      expect(await user.texts("#all .node.lit")).toHaveLength(10);

      const y = Math.round(port.y + 20);
      await page.mouse.move(Math.round(port.x) + 250, y);
      await page.mouse.down();
      await page.mouse.move(Math.round(port.x) + 50, y);
      await page.mouse.up();
      await polled(async () => (await boxOf("#all .picture svg")).x).toBeCloseTo(before.x - 200, 0);
      await press("Zoom in");
      expect(await labelSize(user)).toBeGreaterThan(size);
      await press("Fit the whole picture");
      expect((await boxOf("#all .picture svg")).width).toBeLessThanOrEqual(port.width + 1);

      const [name, svg] = await user.saved("Save picture");
      expect([name, svg.includes("n9"), svg.includes("satisfiable")]).toEqual(["model.svg", true, false]);
      await press("Text of the model");
      await shows("#all .scrolls:not([hidden]) pre", /^w0 \(root\) n0 \{\} a -> w1/);
    });
  });

  test("a sign goes into the field that had the focus, and Undo brings back what it replaced", async (context) => {
    const { focus, chord, press, valueOf, type, shows, page, polled } = await open(context, { formula: "p" });
    await focus("formula");
    await chord("a");
    await press("box");
    await polled(() => valueOf("formula")).toBe("□");
    await chord("z");
    expect(await valueOf("formula")).toBe("p");
    await type("axioms", "T; p");
    await press("implies");
    await press("diamond");
    await polled(() => valueOf("axioms")).toBe("T; p → ◇");
    expect(await valueOf("formula")).toBe("p");
    await shows("#axioms-editor .cm-lintRange-error", /^◇$/);
    await type("formula", "q | ~q");
    await page.reload();
    expect(await valueOf("formula")).toBe("q | ~q");
  });

  test("a search without an end can be stopped, and the page goes on although its server has gone", async (context) => {
    const own = await served();
    onTestFinished(own.stop);
    const user = await opened(context, browser, own.address + linkTo({ ...ENDLESS, logic: "KD" }));
    await user.shows("#reading", "serial");
    await user.focus("formula");
    expect(await user.texts("#logics [aria-pressed=true]")).toEqual(["KD…"]);
    await own.stop();
    await user.press("Stop");
    await user.shows("#verdict", "Stopped");
    await user.type("formula", "[]false");
    await user.shows("#verdict", /^Unsatisfiable in KD$/);
  });
}
