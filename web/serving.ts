// A worker's side of `Jobs`.
import { faultOf } from "./faults.js";
import type { Numbered, Sent } from "./messages.js";
import type { State } from "./state.js";

type Work<Request, Reply> = (request: Request, reply: (message: Reply) => void) => Promise<void> | void;

/** Does each job that the page sends. An error ends the job, and is its last reply. */
export function serve<Request extends { readonly state?: State }, Reply>(work: Work<Request, Reply>): void {
  const send = (message: Sent<Reply>): void => postMessage(message);
  onmessage = async ({ data: { id, request } }: MessageEvent<Numbered<Request>>): Promise<void> => {
    try {
      await work(request, (reply) => send({ id, reply }));
    } catch (error) {
      send({ id, reply: { kind: "failure", fault: faultOf(error, request.state) } });
    }
    send({ id });
  };
  send("ready");
}
