import { rmSync } from "node:fs";
import { ask } from "../../daemon/client.ts";
import { messageOf } from "../../workspace/errors.ts";
import { locateDaemon, type Daemon } from "../../daemon/locate.ts";
import { processIdIn } from "../../daemon/lock.ts";
import type { Status } from "../../daemon/server.ts";
import { escapeControls, safeJson } from "../../report/display.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { fail, print } from "../output.ts";
import { DAEMON } from "../specs/daemon.ts";

// `trlc daemon start` has nothing else to do, so it waits longer for the start than a check would.
const START_PATIENCE_MS = 15_000;

export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(DAEMON, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { format } = parsed.flags;

  let daemon: Daemon;
  try {
    daemon = locateDaemon(process.cwd());
  } catch (error) {
    return fail(messageOf(error));
  }
  const say = (text: string, fields: object, status: number): Promise<number> =>
    print(`${format === "json" ? safeJson(fields) : text}\n`, status);

  if (parsed.action === "stop") {
    const response = await stop(daemon);
    if (typeof response === "object") return fail(`the daemon cannot be stopped: ${response.reason}`);
    return say(
      response ? "The daemon has stopped." : "No daemon is running.",
      { running: false, stopped: response },
      0,
    );
  }
  const isStart = parsed.action === "start";
  const response = await ask(daemon, { command: "status", body: null }, isStart ? START_PATIENCE_MS : undefined);
  if (response.answered) {
    const status = response.answer as Status;
    return say(describe(status), { running: true, ...status }, 0);
  }
  const advice = response.cause === "frozen" ? "; trlc daemon stop ends it" : "";
  if (isStart) return fail(response.reason + advice);
  const text =
    response.cause === "absent" ? "No daemon is running." : `No daemon answers: ${response.reason}${advice}.`;
  return say(escapeControls(text), { running: false, reason: response.reason }, 1);
}

/** Returns whether there was a daemon to stop, or why it still runs. Its connection closes only as its process ends. */
async function stop(daemon: Daemon): Promise<boolean | { reason: string }> {
  const events: unknown[] = [];
  const response = await ask(daemon, { command: "stop", body: null }, undefined, { onEvent: (e) => events.push(e) });
  if (response.answered) return true;
  if (response.cause === "absent") return false;
  if (response.cause === "failed") return events.length > 0 || response;

  // Only the process that holds the socket writes the heartbeat file, so the id in it still belongs to the daemon.
  const { heartbeat, socket } = daemon.address;
  const pid = processIdIn(heartbeat);
  if (pid === undefined) return response;
  try {
    process.kill(pid, "SIGKILL");
  } catch (error) {
    return { reason: messageOf(error) };
  }
  for (const file of process.platform === "win32" ? [heartbeat] : [heartbeat, socket]) rmSync(file, { force: true });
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
