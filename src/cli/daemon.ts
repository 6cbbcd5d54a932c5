import { rmSync } from "node:fs";
import { ask } from "../daemon/client.ts";
import { messageOf } from "../workspace/errors.ts";
import { locateDaemon, type Daemon } from "../daemon/locate.ts";
import { processIdIn } from "../daemon/lock.ts";
import type { Status } from "../daemon/server.ts";
import { escapeControls, safeJson } from "../report/display.ts";
import { parseArguments } from "./arguments.ts";
import { fail, print } from "./output.ts";

// Nothing else can be done meanwhile, so this waits longer than a check would.
const START_PATIENCE_MS = 15_000;

export async function runDaemon(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(["daemon", ...args], process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  if (parsed.kind === "error") return fail(parsed.message);
  const { format } = parsed.output;
  if (format !== "text" && format !== "json") return fail("trlc daemon takes --format text or --format json");

  let daemon: Daemon;
  try {
    daemon = locateDaemon(process.cwd());
  } catch (error) {
    return fail(messageOf(error));
  }
  const say = (text: string, fields: object, status: number): Promise<number> =>
    print(`${format === "json" ? safeJson(fields) : text}\n`, status);

  if (parsed.action === "stop") {
    const outcome = await stop(daemon);
    if (typeof outcome === "object") return fail(`the daemon cannot be stopped: ${outcome.reason}`);
    return say(outcome ? "The daemon has stopped." : "No daemon is running.", { running: false, stopped: outcome }, 0);
  }
  const isStart = parsed.action === "start";
  const outcome = await ask(daemon, { command: "status", body: null }, isStart ? START_PATIENCE_MS : undefined);
  if (outcome.answered) {
    const status = outcome.answer as Status;
    return say(describe(status), { running: true, ...status }, 0);
  }
  const advice = outcome.cause === "frozen" ? "; trlc daemon stop ends it" : "";
  if (isStart) return fail(outcome.reason + advice);
  const text = outcome.cause === "absent" ? "No daemon is running." : `No daemon answers: ${outcome.reason}${advice}.`;
  return say(escapeControls(text), { running: false, reason: outcome.reason }, 1);
}

/** Whether there was one to stop, or why it still runs. The connection closes only as its process ends. */
async function stop(daemon: Daemon): Promise<boolean | { reason: string }> {
  const events: unknown[] = [];
  const outcome = await ask(daemon, { command: "stop", body: null }, undefined, { onEvent: (e) => events.push(e) });
  if (outcome.answered) return true;
  if (outcome.cause === "absent") return false;
  if (outcome.cause === "failed") return events.length > 0 || outcome;

  // Something holds the socket, and only its holder writes this file, so the id has not passed to another process.
  const { pulse, socket } = daemon.address;
  const pid = processIdIn(pulse);
  if (pid === undefined) return outcome;
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    return { reason: messageOf(error) };
  }
  for (const file of process.platform === "win32" ? [pulse] : [pulse, socket]) rmSync(file, { force: true });
  return true;
}

function describe(status: Status): string {
  const rows = Object.entries({
    pid: status.pid,
    worktree: status.worktree,
    socket: status.socket,
    parser: status.parser,
    uptime: `${status.uptimeSeconds} s`,
    memory: `${Math.round(status.rssBytes / 2 ** 20)} MiB`,
    clients: status.clients,
    ...status.caches,
  });
  const width = Math.max(...rows.map(([name]) => name.length));
  const lines = rows.map(([name, value]) => `  ${name.padEnd(width)}  ${escapeControls(String(value))}`);
  return ["The daemon is running.", ...lines].join("\n");
}
