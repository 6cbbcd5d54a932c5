import { spawn, type ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { addressSpaceFlags } from "./address-space.ts";
import { tryConnect } from "./connect.ts";
import type { Daemon } from "./locate.ts";
import { tryLock } from "./lock.ts";

// A daemon binds before it loads the engine, within some 60 ms on an idle machine.
const RETRY_AFTER_MS = 10;

// The daemon does not inherit these variables. Git's name one commit's index and repository, and the others would let
// one client steer the later ones.
const CLIENT_VARIABLES = /^(GIT_|PRE_COMMIT|CHOKIDAR_|NODE_EXTRA_CA_CERTS$|NODE_CHANNEL_|PWD$|OLDPWD$)/i;

/** Connects to the daemon once it has been started, by this process or by another that got the lock first. */
export async function launch(daemon: Daemon, patienceMs: number): Promise<Socket> {
  const { socket: socketPath, lock, log } = daemon.address;
  const deadline = performance.now() + patienceMs;
  let release: (() => void) | undefined;
  let child: ChildProcess | undefined;
  try {
    for (;;) {
      release ??= tryLock(lock);
      const ended = child !== undefined && (child.exitCode ?? child.signalCode) !== null;
      const socket = await tryConnect(socketPath);
      if (socket !== undefined) return socket;
      if (ended) throw new Error(`the daemon ended as it started; see ${log}`);
      if (performance.now() > deadline) throw new Error(`the daemon did not start within ${patienceMs / 1000} s`);
      if (release !== undefined) child ??= spawnDetached(daemon);
      await sleep(RETRY_AFTER_MS);
    }
  } finally {
    release?.();
  }
}

function spawnDetached(daemon: Daemon): ChildProcess {
  const env = Object.fromEntries(Object.entries(process.env).filter(([name]) => !CLIENT_VARIABLES.test(name)));
  if (env["TRLC_CACHE_DIR"]) env["TRLC_CACHE_DIR"] = path.resolve(env["TRLC_CACHE_DIR"]);
  const child = spawn(process.execPath, [...addressSpaceFlags(), daemon.entry, JSON.stringify(daemon)], {
    cwd: daemon.address.folder,
    env,
    detached: true,
    // Whoever reads a pipe that the daemon inherited would wait for as long as the daemon lives.
    stdio: "ignore",
    windowsHide: true,
  });
  // A failed spawn also sets the exit code, which is where it is noticed.
  child.on("error", () => undefined);
  child.unref();
  return child;
}
