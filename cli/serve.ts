// `hylrun --web`: the page's files, on loopback.
import { readdirSync, readFileSync } from "node:fs";
import type { AddressInfo } from "node:net";
import { extname } from "node:path";
import { built } from "../runners/built.js";
import { InputError, messageOf } from "../src/support/errors.js";
import { print } from "./program.js";

const LOOPBACK = "127.0.0.1";
/** A fixed port keeps the links of an earlier run working. If it is taken, any other serves. */
export const DEFAULT_PORT = 8457;
const MAX_PORT = 65_535;

const TYPES: Readonly<Partial<Record<string, string>>> = {
  ".html": "text/html",
  ".css": "text/css",
  ".js": "text/javascript",
  ".svg": "image/svg+xml",
  ".txt": "text/plain",
};

/** Serves until the signal is aborted. */
export async function serve(port: number | undefined, signal: AbortSignal): Promise<void> {
  if (port !== undefined && port > MAX_PORT)
    throw new InputError(`there is no port ${port}; the last is ${MAX_PORT}`);
  const [{ createServer }, { gzipSync }] = await Promise.all([import("node:http"), import("node:zlib")]);
  // A request only ever picks from this table, so no path that it names is opened.
  const files = new Map(
    readdirSync(built("web/")).map((name) => {
      const content = readFileSync(built(`web/${name}`));
      return [
        `/${name}`,
        { type: TYPES[extname(name)] ?? "application/octet-stream", content, packed: gzipSync(content) },
      ];
    }),
  );
  const server = createServer(({ method, url = "", headers }, response) => {
    const refuse = (code: number, reason: string): void =>
      void response.writeHead(code, { "Content-Type": "text/plain", Allow: "GET, HEAD" }).end(`${reason}\n`);
    if (method !== "GET" && method !== "HEAD") return refuse(405, "Only GET and HEAD are served.");
    const file = files.get(url.replace(/\?.*/, "").replace(/^\/$/, "/index.html"));
    if (!file) return refuse(404, "There is no such file.");
    const isPacked = /\bgzip\b/.test(String(headers["accept-encoding"]));
    const body = isPacked ? file.packed : file.content;
    response.writeHead(200, {
      "Content-Type": `${file.type}; charset=utf-8`,
      "Content-Length": body.length,
      "X-Content-Type-Options": "nosniff",
      Vary: "Accept-Encoding",
      ...(isPacked && { "Content-Encoding": "gzip" }),
    });
    response.end(body);
  });
  const listen = (at: number): Promise<void> =>
    new Promise((resolve, reject) => server.once("error", reject).listen(at, LOOPBACK, resolve));
  await listen(port ?? DEFAULT_PORT).catch((error: unknown) => {
    if (port === undefined) return listen(0);
    throw new InputError(`cannot serve at port ${port}: ${messageOf(error)}; choose another with --port`);
  });
  await print(
    `The page is at http://${LOOPBACK}:${(server.address() as AddressInfo).port}/ (Ctrl-C stops it)\n`,
  );
  if (!signal.aborted) await new Promise((resolve) => signal.addEventListener("abort", resolve));
  server.close();
  server.closeAllConnections();
}
