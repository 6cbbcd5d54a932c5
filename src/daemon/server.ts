import { existsSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { serveConnection } from "./connection.ts";
import { claimSocket } from "./listener.ts";
import { buildIdentity, type Daemon } from "./locate.ts";
import { processIdIn } from "./lock.ts";
import { logInternalError } from "./log.ts";
import type { Call, Handler, DaemonRequest } from "./protocol.ts";
import { Heartbeat } from "./heartbeat.ts";

/** What a daemon does for its clients, beside `status` and `stop`. */
export interface Service {
  readonly handlers: ReadonlyMap<string, Handler>;
  readonly describe: () => Promise<ServiceStatus>;
}

interface ServiceStatus {
  readonly parser: string;
  readonly caches: Readonly<Record<string, number>>;
}

export interface Status extends ServiceStatus {
  readonly pid: number;
  readonly socket: string;
  readonly worktree: string;
  readonly rssBytes: number;
  readonly heapBytes: number;
  readonly uptimeSeconds: number;
  /** The number of connected clients, without the one that asks. */
  readonly clients: number;
}

// An idle daemon outlasts the usual pause between two commits, and gives its memory back soon after the work ends.
const IDLE_MS = 30 * 60_000;
// Testing whether the daemon is still wanted costs only three `stat` calls.
const LOOK_AROUND_EVERY_MS = 1_000;

/** Makes this process the daemon, and ends it in due course. The service is loaded only once the socket is bound. */
export async function serve(daemon: Daemon, load: () => Promise<Service>, idleMs = IDLE_MS): Promise<void> {
  const { address, worktree } = daemon;
  const onInternalError = (error: unknown): void => logInternalError(address.log, error);
  // After an exception outside any request the state is unknown. Clients check by themselves and start a new daemon.
  process.on("uncaughtException", (error) => {
    onInternalError(error);
    process.exit(2);
  });

  const server = createServer();
  const claim = await claimSocket(server, address.socket);
  if (claim === undefined) process.exit(0);
  const withdraw = (): void => {
    if (processIdIn(address.heartbeat) === process.pid) rmSync(address.heartbeat, { force: true });
    claim.release();
  };
  process.on("exit", withdraw);
  for (const signal of ["SIGTERM", "SIGINT", "SIGHUP"]) process.on(signal, () => process.exit(0));

  const heartbeat = new Heartbeat(address.heartbeat, onInternalError);
  const service = load();
  let clients = 0;
  let idleSince = performance.now();

  async function answer({ command, body }: DaemonRequest, call: Call): Promise<unknown> {
    if (command === "stop") {
      withdraw();
      await call.send(process.pid);
      process.exit(0);
    }
    const { handlers, describe } = await service;
    if (command === "status") return statusOf(daemon, await describe(), clients - 1);
    const handler = handlers.get(command);
    if (handler === undefined) throw new Error("the request names no known command");
    return handler(body, call);
  }

  server.on("error", onInternalError);
  server.on("connection", (socket) => {
    clients++;
    heartbeat.start();
    socket.on("close", () => {
      idleSince = performance.now();
      if (--clients === 0) heartbeat.stop();
    });
    serveConnection(socket, answer, onInternalError);
  });

  setInterval(() => {
    const unwanted = clients === 0 && (performance.now() - idleSince > idleMs || isOutdated(daemon));
    if (unwanted || !claim.isHeld() || !existsSync(worktree)) process.exit(0);
  }, LOOK_AROUND_EVERY_MS);
  await service;
}

function statusOf({ address, worktree }: Daemon, service: ServiceStatus, clients: number): Status {
  const { rss, heapUsed } = process.memoryUsage();
  return {
    pid: process.pid,
    socket: address.socket,
    worktree,
    rssBytes: rss,
    heapBytes: heapUsed,
    uptimeSeconds: Math.round(process.uptime()),
    clients,
    ...service,
  };
}

/** After an upgrade or an uninstall, no client will come to this address again. */
function isOutdated({ entry, build }: Daemon): boolean {
  try {
    return buildIdentity(entry) !== build;
  } catch {
    return true;
  }
}
