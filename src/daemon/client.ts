// This file is on the hook's path. It and its imports load nothing but a few of Node's own modules.
import { statSync } from "node:fs";
import type { Socket } from "node:net";
import { tryConnect } from "./connect.ts";
import { messageOf } from "../workspace/errors.ts";
import { locateDaemon, type Daemon } from "./locate.ts";
import { createLineSplitter, decodeReply, encode, MAX_REPLY_BYTES, type DaemonRequest } from "./protocol.ts";

export type DaemonResponse =
  | { readonly answered: true; readonly answer: unknown }
  /** A missing answer says nothing about the input, so the caller must do the work itself. */
  | { readonly answered: false; readonly cause: Cause; readonly reason: string };

/**
 * The cause is "absent" if no daemon runs and none was to be started, "frozen" if its heartbeat has stopped, and
 * "failed" otherwise.
 */
type Cause = "absent" | "frozen" | "failed";

export interface AskOptions {
  readonly onEvent?: (event: unknown) => void;
  /** Ends the request, with no answer. */
  readonly signal?: AbortSignal;
}

// A daemon counts as frozen after 3.5 s without a heartbeat, so that the caller is at work within 5 s. The client
// counts its looks at the heartbeat, and not the time, since a client that was itself suspended must not blame the
// daemon.
const LOOK_EVERY_MS = 500;
const SILENT_LOOKS = 7;
// If the daemon takes longer than this to start, checking in the client's own process is faster.
const START_PATIENCE_MS = 4_000;

/**
 * Asks the daemon of the worktree that holds `cwd`, and starts it if need be. It honours TRLC_NO_DAEMON and CI;
 * `--no-daemon` is the caller's to honour. It never rejects.
 */
export async function askDaemon(
  cwd: string,
  request: DaemonRequest,
  options: AskOptions = {},
): Promise<DaemonResponse> {
  if (isSet(process.env["TRLC_NO_DAEMON"])) return noAnswer("absent", "TRLC_NO_DAEMON is set");
  try {
    return await ask(locateDaemon(cwd), request, isSet(process.env["CI"]) ? undefined : START_PATIENCE_MS, options);
  } catch (error) {
    return noAnswer("failed", messageOf(error));
  }
}

/** Sends a request to the daemon, and starts the daemon only if `startWithinMs` is given. It never rejects. */
export async function ask(
  daemon: Daemon,
  request: DaemonRequest,
  startWithinMs: number | undefined,
  options: AskOptions = {},
): Promise<DaemonResponse> {
  try {
    let socket = await tryConnect(daemon.address.socket);
    if (socket === undefined) {
      if (startWithinMs === undefined) return noAnswer("absent", "no daemon is running");
      const { launch } = await import("./launch.ts");
      socket = await launch(daemon, startWithinMs);
    }
    return await converse(socket, daemon.address.heartbeat, request, options);
  } catch (error) {
    return noAnswer("failed", messageOf(error));
  }
}

function converse(
  socket: Socket,
  heartbeat: string,
  request: DaemonRequest,
  options: AskOptions,
): Promise<DaemonResponse> {
  const { onEvent, signal } = options;
  return new Promise((resolve) => {
    let silentLooks = 0;
    let lastBeat: number | undefined;
    const timer = setInterval(() => {
      const beat = timeOfBeat(heartbeat);
      silentLooks = lastBeat !== undefined && beat !== lastBeat ? 0 : silentLooks + 1;
      lastBeat = beat;
      if (silentLooks >= SILENT_LOOKS) finish(noAnswer("frozen", "the daemon does not respond"));
    }, LOOK_EVERY_MS);

    function finish(response: DaemonResponse): void {
      clearInterval(timer);
      signal?.removeEventListener("abort", withdraw);
      socket.destroy();
      resolve(response);
    }
    function withdraw(): void {
      finish(noAnswer("failed", "the request was withdrawn"));
    }
    function receive(line: string): void {
      const reply = decodeReply(line);
      if (reply === undefined) finish(noAnswer("failed", "the daemon's reply is malformed"));
      else if (reply.type === "event") onEvent?.(reply.event);
      else if (reply.type === "answer") finish({ answered: true, answer: reply.answer });
      else finish(noAnswer("failed", reply.message));
    }

    const split = createLineSplitter(MAX_REPLY_BYTES);
    socket.on("data", (chunk) => {
      silentLooks = 0;
      const lines = split(chunk);
      if (lines === null) finish(noAnswer("failed", "the daemon's reply is too long"));
      for (const line of lines ?? []) if (!socket.destroyed) receive(line);
    });
    socket.on("close", () => finish(noAnswer("failed", "the daemon closed the connection")));
    signal?.addEventListener("abort", withdraw);
    if (signal?.aborted) withdraw();
    else socket.write(encode(request));
  });
}

function timeOfBeat(heartbeat: string): number {
  try {
    return statSync(heartbeat).mtimeMs;
  } catch {
    return 0;
  }
}

function noAnswer(cause: Cause, reason: string): DaemonResponse {
  return { answered: false, cause, reason };
}

function isSet(variable: string | undefined): boolean {
  return variable !== undefined && !["", "0", "false"].includes(variable);
}
