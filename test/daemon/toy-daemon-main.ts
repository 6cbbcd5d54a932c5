// The real server, with handlers that misbehave on request.
import { once } from "node:events";
import type { Handler } from "../../src/daemon/protocol.ts";
import { serve } from "../../src/daemon/server.ts";

let departures = 0;

const handlers: Record<string, Handler> = {
  echo: async (body) => body,
  self: async () => ({ pid: process.pid, cwd: process.cwd(), env: process.env, departures }),
  throw: async (body) => Promise.reject(new Error(String(body))),
  crash: () => new Promise(() => setImmediate(() => Promise.reject(new Error("outside any request")))),
  async block(body) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, Number(body));
    return "done";
  },
  async wait(_, { signal, send }) {
    void send(process.pid);
    await once(signal, "abort");
    departures++;
  },
};

await serve(
  JSON.parse(process.argv[2]),
  async () => ({ handlers: new Map(Object.entries(handlers)), describe: async () => ({ parser: "", caches: {} }) }),
  process.env.TOY_IDLE_MS ? Number(process.env.TOY_IDLE_MS) : undefined,
);
