// The page's files, as `hylrun --web` serves them.
import { readdirSync, readFileSync } from "node:fs";
import { get } from "node:http";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { ROOT, run } from "../support/harness.js";
import { served } from "./browsers.js";

let [address, stop] = [];

beforeAll(async () => void ({ address, stop } = await served()));
afterAll(() => stop());

test("the server is on loopback, and gives out the page's files and nothing else", async () => {
  const { hostname, port } = new URL(address);
  const statusOf = (path, method = "GET") =>
    new Promise((resolve) =>
      get({ hostname, port, path, method, agent: false }, (response) =>
        resolve(response.resume().statusCode),
      ),
    );
  const own = ["", "?x", ...readdirSync(join(ROOT, "dist/web"))].map((name) => `/${name}`);
  const others = [
    "/../core.js",
    "/%2e%2e/core.js",
    "/..%2fcore.js",
    "/../../package.json",
    "/../index.js",
    "/web/page.js",
    "/%00",
    "/constructor",
  ];
  expect(hostname).toBe("127.0.0.1");
  expect(await Promise.all([...own, ...others].map((path) => statusOf(path)))).toEqual([
    ...own.map(() => 200),
    ...others.map(() => 404),
  ]);
  expect(await statusOf("/", "POST")).toBe(405);
  expect(await run("hylrun", ["--web", "--port", port])).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/cannot serve at port/),
  });
  expect((await run("hylrun", ["--web", "--port", "65536"])).stderr).toMatch(/there is no port 65536/);
});

test("the server sends whole files with their types, which no browser may keep", async () => {
  const script = await fetch(`${address}page.js`, { headers: { Range: "bytes=5-2" } });
  expect([script.status, await script.text()]).toEqual([
    200,
    readFileSync(join(ROOT, "dist/web/page.js"), "utf8"),
  ]);
  expect(Object.fromEntries(script.headers)).toMatchObject({
    "content-type": "text/javascript",
    "x-content-type-options": "nosniff",
    "cache-control": "no-store",
  });
  const head = await fetch(address, { method: "HEAD" });
  expect([head.status, head.headers.get("content-type")]).toEqual([200, "text/html;charset=utf-8"]);
  expect(await (await fetch(`${address}nothing`)).text()).toBe("There is no such file.\n");
});

test("a browser may keep a file that is asked for by its version", async () => {
  const kept = async (path) => (await fetch(address + path, { method: "HEAD" })).headers.get("cache-control");
  expect(await Promise.all(["viz.js?v=12ab", "viz.js", "gone.js?v=12ab"].map(kept))).toEqual([
    "max-age=31536000, immutable",
    "no-store",
    "no-store",
  ]);
});

test("the licence of each library in the page is given in full", async () => {
  const text = await (await fetch(`${address}licences.txt`)).text();
  for (const name of ["@codemirror/view", "@codemirror/lint", "style-mod", "d3-zoom", "@exodus/bytes"])
    expect(text).toContain(`${name}\n\n${readFileSync(join(ROOT, "node_modules", name, "LICENSE"), "utf8")}`);
  expect(text).toContain("Graphviz");
});
