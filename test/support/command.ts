import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { withSlashes } from "./platform.ts";

export const TRLC = path.join(import.meta.dirname, "../../dist/trlc.cjs");

/** By relative path. */
export type Files = Readonly<Record<string, string | Uint8Array>>;

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
}

// Only a run that hangs gets this far.
const RUN_LIMIT_MS = 120_000;

const scratch = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trlc-test-")));
process.on("exit", () => fs.rmSync(scratch, { recursive: true, force: true }));

/** Without the settings of whoever runs the tests, and with a cache that goes when they end. */
export const ENVIRONMENT = {
  ...process.env,
  // Node reads these certificates at each start, which slows every run, and no test uses the network.
  NODE_EXTRA_CA_CERTS: undefined,
  FORCE_COLOR: undefined,
  NO_COLOR: undefined,
  TERM: "xterm",
  TRLC_CACHE_DIR: path.join(scratch, "cache"),
};

/** A new folder with these files. It is removed when the tests end. */
export function folderWith(files: Files): string {
  const folder = fs.mkdtempSync(path.join(scratch, "case-"));
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(path.dirname(path.join(folder, name)), { recursive: true });
    fs.writeFileSync(path.join(folder, name), content);
  }
  return folder;
}

/** Runs the built command. Arguments in one string are split at spaces. */
export function trlc(cwd: string, args: string | readonly string[] = [], env: NodeJS.ProcessEnv = {}): Promise<Run> {
  return runProgram(cwd, [process.execPath, TRLC, ...(typeof args === "string" ? args.split(" ") : args)], env);
}

export function runProgram(cwd: string, [program = "", ...args]: string[], env: NodeJS.ProcessEnv = {}): Promise<Run> {
  return new Promise((resolve, reject) => {
    const child = spawn(program, args, {
      cwd,
      env: { ...ENVIRONMENT, ...env },
      stdio: ["ignore", "pipe", "pipe"],
    });
    // The `timeout` option would keep the tests waiting for its whole length when the program cannot be started.
    const timer = setTimeout(() => child.kill(), RUN_LIMIT_MS);
    const output = { stdout: "", stderr: "" };
    child.stdout.setEncoding("utf8").on("data", (text: string) => (output.stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (output.stderr += text));
    child.on("error", reject).on("close", (status) => {
      clearTimeout(timer);
      resolve({ status, stdout: withSlashes(output.stdout), stderr: withSlashes(output.stderr) });
    });
  });
}
