import { spawn } from "node:child_process";
import { once } from "node:events";
import { constants } from "node:os";

/** Runs this command again in a Node that has further options, and gives its exit status. */
export async function restartWith(flags: readonly string[]): Promise<number> {
  const child = spawn(process.execPath, [...process.execArgv, ...flags, ...process.argv.slice(1)], {
    stdio: "inherit",
  });
  for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => child.kill(signal));
  const [status, signal] = (await once(child, "exit")) as [number, null] | [null, NodeJS.Signals];
  return signal === null ? status : 128 + constants.signals[signal];
}
