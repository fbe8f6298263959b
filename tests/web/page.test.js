// The page in Chromium: the tasks that are tried in every browser, and then all that does not depend on one.
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { extname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect, onTestFinished, test } from "vitest";
import * as core from "../../dist/core.js";
import { ROOT } from "../support/harness.js";
import { expectUsable, linkTo, opened, opener, PHONE } from "./browsers.js";
import { ENDLESS, SATISFIABLE, testTasks } from "./tasks.js";

const open = opener("chromium");

testTasks("chromium", open);

test("the first answer needs at most 300 kB, gzipped, and the page works without the rest", async (context) => {
  const TYPES = {
    ".js": "text/javascript",
    ".css": "text/css",
    ".html": "text/html",
    ".svg": "image/svg+xml",
  };
  let left = 300_000;
  const frugal = createServer(({ url }, response) => {
    const name = new URL(url, "http://127.0.0.1").pathname.slice(1) || "index.html";
    const bytes = gzipSync(readFileSync(join(ROOT, "dist/web", name)));
    left -= bytes.length;
    if (left < 0) response.writeHead(404).end();
    else
      response
        .writeHead(200, {
          "Content-Type": TYPES[extname(name)],
          "Content-Encoding": "gzip",
          "Cache-Control": "max-age=600",
        })
        .end(bytes);
  });
  await new Promise((resolve) => frugal.listen(0, "127.0.0.1", resolve));
  onTestFinished(() => void frugal.close().closeAllConnections());
  const { shows, press, valueOf, follow } = await opened(
    context,
    "chromium",
    `http://127.0.0.1:${frugal.address().port}/`,
  );
  await shows("#verdict", /^Valid$/);
  await shows(".stretch", "closed");
  await follow({ formula: "[]p -> p" });
  await shows("#all .figure pre", "w0 (root)");
  await press("box");
  await expect.poll(() => valueOf("formula")).toContain("□");
});

test("links made by release 0.2.0 open the same question", async (context) => {
  // Each has the verdict and the reading that the page of that release showed.
  // A verdict now says more about the frames, and the reading has those anyway.
  const answerIn = (verdict) => verdict.replace(/ (?:in|with) .*/, "");
  const links = JSON.parse(readFileSync(join(ROOT, "tests/web/links-0.2.0.json"), "utf8"));
  const { follow, shows, page, polled } = await open(context, { formula: "" });
  for (const { link, verdict, reading } of links) {
    await follow(link);
    await shows("#verdict", /^(?!Working)/);
    const shown = await page.evaluate(
      "[verdict.textContent, Object.fromEntries([...reading.querySelectorAll('dt')].map((one) => [one.textContent, one.nextSibling.textContent]))]",
    );
    expect.soft([answerIn(shown[0]), shown[1]], link).toEqual([answerIn(verdict), reading]);
    const { passes, ...chosen } = Object.fromEntries(new URLSearchParams(link.slice(1)));
    await polled(() =>
      page.evaluate("Object.fromEntries(new URLSearchParams(location.hash.slice(1)))"),
    ).toEqual({
      ...chosen,
      ...(passes && { leftPasses: passes, middlePasses: passes, rightPasses: passes }),
    });
  }
});

test("the table gives the verdict in each logic, with the user's conditions and any caveat", async (context) => {
  const user = await open(context, { formula: "[]p -> [][]p" });
  const { page, shows, follow, texts } = user;
  await shows("#logics [value=Grz] small", "valid");
  const valid = await page.$$eval("#logics button:has([data-status=valid])", (all) =>
    all.map(({ value }) => value),
  );
  expect(valid.join(" ")).toBe("K4 K45 KB4 KD4 KD45 S4 S5 K4.3 S4.1 S4.2 S4.3 S4.4 GL GL.3 Grz");
  await user.click("#logics [value=S4]");
  await shows("#verdict", /^Valid in S4$/);

  await follow({ formula: "[]p -> p", logic: "KD", axioms: "transitive" });
  await shows("#verdict", "Not valid in KD with the added conditions");
  await shows("#own-conditions:not([hidden])", "your own axioms");
  await follow({ formula: "[]p & ~[]p", logic: "GL", axioms: "T" });
  await shows(
    "#verdict",
    "Valid in GL with the added conditions, but only because the axioms are inconsistent",
  );
  await shows("#logics [value=GL] small", "valid*");
  await shows("#vacuous:not([hidden])", "only because the axioms are inconsistent");
  await follow({ formula: "down x. <>x", logic: "GL" });
  await shows("#logics [value=Grz] small", "refused");
  expect(await texts("#logics [value=KT] small")).toEqual(["valid"]);
});

test("messages stand below the verdict, and speak of the page's controls", async (context) => {
  const { shows, follow, texts } = await open(context, { formula: "⊢_{S4} []p -> p", ...SATISFIABLE });
  await shows("#verdict", /^Valid in S4$/);
  await shows("#remarks", "“Is it satisfiable?” is not the question answered");
  expect(await texts("#survey:not([hidden])")).toEqual([]);
  for (const [state, message] of [
    [{ formula: "⊢_{S4} ◇p → □◇p", logic: "KB" }, "names the logic S4, but KB is chosen under Logic"],
    [{ formula: "p", global: true }, "“Premises hold everywhere” needs premises"],
    [{ formula: "relation a: serial; [a]p", logic: "S4" }, /the logic S4 makes 'a' .* choose K under Logic/],
    [{ formula: "domains varying; ∀x F(x)", domains: "constant" }, "your choice of constant domains"],
    [{ formula: 'include "base.hyl"\nsat a: p' }, "the page reads no files"],
  ]) {
    await follow(state);
    await shows("#remarks", message);
  }
});

test("the link that is copied holds every choice", async (context) => {
  const state = {
    ...{
      formula: "% a & b #1 + c\n∀x □F(x) ⊨ ◇F(c)",
      ...SATISFIABLE,
      logic: "K4",
      axioms: "D; .2",
      global: true,
    },
    ...{
      smallest: true,
      domains: "varying",
      terms: "local",
      claim: "a",
      model: "w [c] {F(c)} -> w",
      view: "own",
    },
    ...{ format: "tff", right: "hilbert", leftPasses: true },
  };
  const { page, press, shows } = await open(context, state);
  await shows("#own-verdict", "True at w");
  await page.evaluate("navigator.clipboard.writeText = async (text) => (globalThis.copied = text)");
  await press("Copy link");
  await shows("#share", "Copied");
  expect(new URL(await page.evaluate("copied")).hash).toBe(linkTo(state));
});

test("whatever is typed or linked stays text", async (context) => {
  const markup = "<script>alert(1)</script><img src=x onerror=alert(2)>";
  const { shows, follow, texts } = await open(context, { formula: markup });
  await shows("#remarks pre", "<script>alert(1)");
  await follow({ formula: "p", logic: markup });
  await shows("#remarks", `unknown logic '${markup}'`);
  await follow({ formula: `sat a: p % ${markup}`, model: JSON.stringify({ worlds: [markup] }), view: "own" });
  await shows("#claims", markup);
  await shows("#own .picture svg", markup);
  await shows("#own-board", markup);
  expect(await texts("body :is(script, img[src])")).toEqual([]);
});

test("the controls choose the domains and the terms of a quantified formula", async (context) => {
  const { shows, choose, press } = await open(context, { formula: "∀x □F(x) → □∀x F(x)" });
  await shows("#verdict", /^Valid$/);
  await shows("#individuals:not([hidden])", "Domains");
  await choose("domains", "cumulative");
  await shows("#verdict", /^Not valid$/);
  await choose("terms", "local");
  await shows("#reading", "cumulative domains, local terms");
  await press("Edit this model");
  await shows("#own-verdict", "False at w0");
  await press("Add a world");
  await press("Remove w1");
  await shows("#own-verdict", "True at w0");
  await press("Start a new model");
  await shows("#model-editor .cm-content", /^w0 \(root\) \[d0\] \{\}individuals: d0$/);
});

test("the model after each announcement is shown, for a countermodel and for the user's own", async (context) => {
  const { shows, follow, texts, polled, press } = await open(context, {
    formula: "[!p & ~K_a p](p & ~K_a p)",
    logic: "S5",
  });
  await shows("#all .update", "Announcing p ∧ ¬K_a p leaves w0.");
  const model = "valuations p, q\nobserves a: q\nobserves b: p\nroot w11";
  await follow({ formula: "<!p | q> <!~K_a p & ~K_b q> K_a p", logic: "S5", model, view: "own" });
  await shows("#own-verdict", "True at w11");
  await polled(async () =>
    (await texts("#own .update svg")).map((text) => text.match(/w\d+/g).sort().join()),
  ).toEqual(["w01,w10,w11", "w11"]);
  await press("Change w00");
  await press("w00 sees w11 along a");
  await shows("#model-editor .cm-content", "cluster a: w00 w01 w10 w11");
  expect(await texts("#own-board .world:last-child .group:first-child button")).toEqual(["p", "q"]);
});

test("a new model has the names of the formula, and a nominal moves from world to world", async (context) => {
  const { shows, press, type, valueOf } = await open(context, { formula: "<a>i & [b]false", view: "own" });
  await press("Start a new model");
  await shows("#own-verdict", "False at w0");
  await press("Add a world");
  await press("i at w1");
  await press("w0 sees w1 along a");
  await shows("#own-verdict", "True at w0");
  await press("w1 is the root");
  await shows("#own-verdict", "False at w1");
  expect(await valueOf("model")).toMatch(/^w0 +\{\} +a -> w1\nw1 \(root\) i +\{\}\nrelation b: empty$/);
  await type("formula", "@j i");
  await shows("#own-remarks", "nominal j names no world");
  await press("j at w1");
  await shows("#own-verdict", "True at w1");
});

test("the user's model is told of its domains, a false premise and a doubtful line", async (context) => {
  const model = "w0 (root) [d0, d1] {F(d0), F(d1)} -> w1\nw1 [d0] {F(d0)}\nindividuals: d0, d1";
  const { shows, follow } = await open(context, { formula: "□∀x F(x) → ∀x □F(x)", model, view: "own" });
  await shows("#own-remarks", "“constant domains” fails");
  await follow({ formula: "premise a: p; valid c: q", model: "u {}", view: "own" });
  await shows("#own-verdict", /^True at u, since a premise is false/);
  await follow({ formula: "p |= q", model: "v {p, q}", view: "own" });
  await shows("#own-verdict", /^True at v$/);
  await follow({ formula: "<>p", model: "valuations q, p", view: "own" });
  await shows("#own-remarks", "'valuations' is read as a world");
});

test("Undo brings back the model that a countermodel has replaced", async (context) => {
  const { shows, press } = await open(context, { formula: "[]p -> p", model: "home {p} -> work" });
  await press("Edit this model");
  await shows("#own-verdict", "False at w0");
  await press("Undo");
  await shows("#own-verdict", "True at home");
});

test("claims on one line have their own labels, and are tried again after Stop", async (context) => {
  const formula = `sat hard: ${ENDLESS.formula}; valid easy: p | ~p`;
  const { shows, press, click, texts, follow } = await open(context, { formula });
  await shows("#claims button:last-child", "valid easy");
  expect((await texts("#claims code"))[0]).not.toContain("easy");
  await press("Stop");
  await shows("#claims button:last-child small", "stopped");
  await click("#claims button:last-child");
  await shows("#claims button:last-child small", /^(…|holds)/);
  await follow({ formula: "p" });
});

test("subformulas light their worlds by mouse and by keyboard", async (context) => {
  const { page, shows, texts } = await open(context, {
    formula: "~p & <>(p & q) & <>(p & ~q)",
    ...SATISFIABLE,
  });
  await shows("#all .picture svg", "root");
  const lit = async () => (await texts(".node.lit")).map((text) => text.slice(3)).sort();
  await page.hover('::-p-xpath(//p[@class="formulas"]//span[.="q"])');
  expect(await lit()).toEqual(["p, q"]);
  await page.mouse.move(0, 0);
  expect(await lit()).toEqual([]);
  await page.focus(".subformulas button");
  expect(await lit()).toEqual(["p", "p, q"]);
  await page.keyboard.press("Tab");
  expect(await lit()).toEqual(["(root)"]);
});

test("translations show their headers, stand side by side with and without passes, and take closures", async (context) => {
  const user = await open(context, { formula: "[]p -> <>p", middle: "standard", middlePasses: true });
  const { page, shows, saved, follow, texts, polled } = user;
  await shows("#verdict", "Not valid");
  expect(await texts("#translations pre")).toEqual([]);
  await page.$eval("#translations", (one) => one.scrollIntoView());
  await shows("#translations pre", /standard \(plain\).*Theorem means/);
  const files = [
    await saved("Download the standard translation"),
    await saved("Download the standard translation, simplified"),
  ];
  const problem = core.parse("[]p -> <>p", { valid: true });
  expect(files).toEqual([
    ["standard.p", core.translate(problem, { translation: "standard", plain: true }).text()],
    ["standard-simplified.p", core.translate(problem, { translation: "standard" }).text()],
  ]);
  await follow({ formula: "p -> C_{a,b} p" });
  await user.rests();
  await page.$eval("#translations", (one) => one.scrollIntoView());
  await polled(async () =>
    (await texts("#translations pre")).map((text) => /translation: (\w+)/.exec(text)[1]),
  ).toEqual(["induction", "ranking"]);
});

test("an explanation can still be saved after Stop", async (context) => {
  // The other claim keeps the page at work.
  const user = await open(context, { formula: `valid easy: p -> p\nsat endless: ${ENDLESS.formula}` });
  await user.shows(".stretch", "closed");
  await user.page.keyboard.press("Escape");
  await user.shows("#claims [value=endless] small", /stopped|unknown/);
  expect(await user.saved("Save as LaTeX")).toEqual([
    "explanation.tex",
    expect.stringContaining("\\begin{document}"),
  ]);
  expect(await user.saved("Save as SVG")).toEqual(["explanation.svg", expect.stringContaining("closed")]);
});

test("every text in the help can be read, and the help is accessible in the dark", async (context) => {
  const user = await open(context, { formula: "<a>p & <b>~p", ...SATISFIABLE });
  const { page, press, shows } = user;
  await page.emulateMediaFeatures([{ name: "prefers-color-scheme", value: "dark" }]);
  await press("Help");
  await page.$$eval("[data-help]", (all) => all.forEach((one) => (one.open = true)));
  await shows("[data-help=proofs] .key", "induction");
  const readers = {
    formulas: (text) => core.parse(text, { dialect: "hyl" }),
    theories: (text) =>
      core.read(`${text}\nsat last: p`, { dialect: "hyl" }).queries.map(({ problem }) => problem),
    axioms: (text) => core.readAxiom(text),
    models: (text) => core.evaluate(core.parse("true"), text),
  };
  for (const [part, read] of Object.entries(readers)) {
    await shows(`#help-${part}`, "Meaning");
    for (const text of await page.$$eval(`#help-${part} code`, (all) => all.map((one) => one.textContent)))
      expect(() => read(text), text).not.toThrow();
  }
  await user.rests();
  await expectUsable(user);
});

test("every example has an explained answer without a warning, and fits a phone", async (context) => {
  const { page, follow, shows, texts } = await open(context, { formula: "" }, PHONE);
  const links = await page.$$eval("#gallery a", (all) => all.map(({ hash }) => hash));
  expect(links.length).toBeGreaterThan(20);
  for (const link of links) {
    await follow(link);
    await shows(`${link.includes("view=own") ? "#own" : "#all"} :is(.stretch, .picture svg)`, /\w/);
    expect(await texts("#remarks"), link).toEqual([""]);
    expect(await page.evaluate("document.documentElement.scrollWidth"), link).toBe(PHONE.width);
    // The key's last row stands for every rule that it does not name.
    if (!/logic|axioms|relation/.test(link))
      expect((await texts("#all .key")).join(), link).not.toContain("such as");
  }
});
