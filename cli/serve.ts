// `hylrun --web`: the page's files, on loopback.
import type { AddressInfo } from "node:net";
import { fileURLToPath } from "node:url";
import { DEFAULT_PORT } from "../options.js";
import { built } from "../runners/built.js";
import { InputError, messageOf } from "../src/support/errors.js";
import { print } from "./program.js";

const LOOPBACK = "127.0.0.1";
const MAX_PORT = 65_535;
const KEEP = "max-age=31536000, immutable";

/** Serves until the signal is aborted. */
export async function serve(port: number | undefined, signal: AbortSignal): Promise<void> {
  if (port !== undefined && port > MAX_PORT)
    throw new InputError(`there is no port ${port}; the last is ${MAX_PORT}`);
  const [{ createServer }, { default: sirv }] = await Promise.all([import("node:http"), import("sirv")]);
  // With `dev`, sirv looks for a file at each request and lets no browser keep it, so an upgrade shows at once.
  const sendFile = sirv(fileURLToPath(built("web/")), { dev: true });
  const server = createServer((request, response) => {
    const refuse = (code: number, reason: string): void =>
      void response
        .writeHead(code, { "Content-Type": "text/plain", "Cache-Control": "no-store", Allow: "GET, HEAD" })
        .end(`${reason}\n`);
    if (request.method !== "GET" && request.method !== "HEAD")
      return refuse(405, "Only GET and HEAD are served.");
    // The page asks only for whole files, and sirv throws on a range that ends before it starts.
    delete request.headers.range;
    response.setHeader("X-Content-Type-Options", "nosniff");
    // The page asks for a worker by its version. A browser that keeps it can start it again after Stop, even if this
    // server has gone by then.
    if (/^\/[\w-]+\.js\?v=\w+$/.test(request.url ?? "")) response.setHeader("Cache-Control", KEEP);
    sendFile(request, response, () => refuse(404, "There is no such file."));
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
