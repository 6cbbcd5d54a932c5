/**
 * Git runs in a process group of its own, so that it can be ended together with its filters and network helpers. The
 * terminal's Ctrl-C does not reach such a group, so this process ends it.
 */
import type * as ChildProcess from "node:child_process";

/** Windows has no process groups, but can end a process with its descendants. */
export const OWN_GROUP = process.platform !== "win32";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const running = new Set<number>();

/** This module takes some milliseconds to load, and most runs of plain `trlc` never start git. */
export function childProcess(): typeof ChildProcess {
  return process.getBuiltinModule("node:child_process");
}

export function endGroup(pid: number | undefined): void {
  if (!pid) return;
  try {
    if (OWN_GROUP) process.kill(-pid, "SIGKILL");
    else
      childProcess().spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { stdio: "ignore", windowsHide: true });
  } catch {
    // The group has ended already.
  }
}

/** Ends the group if this process is ended before the returned function is called. */
export function superviseGroup(pid: number | undefined): () => void {
  if (pid === undefined || !OWN_GROUP) return () => undefined;
  if (running.size === 0) {
    process.on("exit", endAll);
    for (const signal of SIGNALS) process.on(signal, onSignal);
  }
  running.add(pid);
  return () => {
    if (running.delete(pid) && running.size === 0) stopListening();
  };
}

function onSignal(signal: NodeJS.Signals): void {
  endAll();
  stopListening();
  if (process.listenerCount(signal) === 0) process.kill(process.pid, signal);
}

function endAll(): void {
  for (const pid of running) endGroup(pid);
  running.clear();
}

function stopListening(): void {
  process.off("exit", endAll);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}
