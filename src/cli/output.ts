// The standard streams. This loads next to nothing, as every command needs it.

import { escapeControls } from "../report/display.ts";
import type { OutputSettings } from "../report/settings.ts";
import { describeFailure } from "../workspace/failure.ts";

export const COULD_NOT_CHECK = 2;

/** A shell reports this status for a program that SIGPIPE ended. */
const CLOSED_PIPE = 141;

/** Returns the output settings that depend on the stream and the environment, and not on the arguments. */
export function displayOf(
  stream: { readonly isTTY?: boolean },
  env: NodeJS.ProcessEnv = process.env,
): Pick<OutputSettings, "colour" | "terminal"> {
  const terminal = stream.isTTY === true;
  const { FORCE_COLOR: force = "", NO_COLOR: forbid = "" } = env;
  if (force !== "") return { terminal, colour: force !== "0" && force !== "false" };
  return { terminal, colour: terminal && forbid === "" && env.TERM !== "dumb" };
}

/** Writes to standard output. It resolves to `status` once all is written, or else to the status of the failure. */
export function print(text: string, status: number): Promise<number> {
  if (text === "") return Promise.resolve(status);
  return new Promise((resolve) => {
    if (process.stdout.listenerCount("error") === 0) process.stdout.on("error", () => undefined);
    process.stdout.write(text, (error) => {
      if (!error) resolve(status);
      else if ("code" in error && error.code === "EPIPE") resolve(CLOSED_PIPE);
      else resolve(fail(`the output cannot be written: ${error.message}`));
    });
  });
}

/** Says why nothing could be checked, and gives the exit status for that. */
export function fail(message: string): number {
  printAside(`trlc: error: ${escapeControls(message)}\n`);
  return COULD_NOT_CHECK;
}

export function note(message: string): void {
  printAside(`trlc: note: ${escapeControls(message)}\n`);
}

/** Writes to standard error. If nobody listens there, the exit status must still be the run's own. */
export function printAside(text: string): void {
  if (process.stderr.listenerCount("error") === 0) process.stderr.on("error", () => undefined);
  process.stderr.write(text);
}

/** Gives the process the status that a command ends with. */
export function exitWith(command: Promise<number>): void {
  // Should the event loop run dry before the command has answered, that must not look like a pass.
  process.exitCode = COULD_NOT_CHECK;
  // Node's own answer is a stack trace and status 1, which would blame the input.
  process.on("uncaughtException", (error) => process.exit(fail(describeCrash(error))));
  command.then(
    (status) => (process.exitCode = status),
    (error: unknown) => fail(describeCrash(error)),
  );
}

function describeCrash(error: unknown): string {
  const hasLostFolder = error instanceof Error && "syscall" in error && error.syscall === "uv_cwd";
  return hasLostFolder ? "the working folder no longer exists" : describeFailure(error);
}
