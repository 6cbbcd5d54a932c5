import type { Socket } from "node:net";
import { messageOf } from "../workspace/errors.ts";
import {
  createLineSplitter,
  decodeRequest,
  encode,
  MAX_REQUEST_BYTES,
  type Call,
  type DaemonRequest,
  type Reply,
} from "./protocol.ts";

// A client writes its request as soon as it has connected. One that does not would keep the daemon from going idle.
const REQUEST_WITHIN_MS = 30_000;

/** Serves the one request of a connection. Nothing that arrives on it can affect another connection. */
export function serveConnection(
  socket: Socket,
  answer: (request: DaemonRequest, call: Call) => Promise<unknown>,
  onInternalError: (error: unknown) => void,
): void {
  const left = new AbortController();
  const split = createLineSplitter(MAX_REQUEST_BYTES);
  const timer = setTimeout(() => socket.destroy(), REQUEST_WITHIN_MS);

  function write(reply: Reply): Promise<void> {
    const line = encode(reply);
    return new Promise((resolve) => socket.write(line, () => resolve()));
  }

  async function reply(line: string | undefined): Promise<void> {
    const request = line === undefined ? undefined : decodeRequest(line);
    if (request === undefined) {
      return write({ type: "failure", message: `the request is ${line === undefined ? "too long" : "malformed"}` });
    }
    try {
      const call: Call = { signal: left.signal, send: (event) => write({ type: "event", event }) };
      await write({ type: "answer", answer: (await answer(request, call)) ?? null });
    } catch (error) {
      if (left.signal.aborted) return;
      onInternalError(error);
      await write({ type: "failure", message: messageOf(error) });
    }
  }

  socket.on("data", function receive(chunk) {
    const lines = split(chunk);
    if (lines?.length === 0) return;
    clearTimeout(timer);
    // The socket goes on flowing, which drops what else the client sends and shows when it leaves.
    socket.off("data", receive);
    void reply(lines?.[0]).then(() => socket.destroy());
  });
  socket.on("error", () => socket.destroy());
  socket.on("close", () => {
    clearTimeout(timer);
    left.abort();
  });
}
