import { spawn, type ChildProcessWithoutNullStreams } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { IS_WINDOWS, windowsVariables, withSlashes } from "../support/platform.ts";

export const ROOT = path.resolve(import.meta.dirname, "../..");
export const TRLC = path.join(ROOT, "dist/trlc.cjs");

export const MODEL = 'package P\ntype T { n Integer }\nchecks T { n < 10, error "too big" }\n';
export const objectFile = (name: string, n: number | string): string => `package P\nT ${name} { n = ${n} }\n`;

type Env = Record<string, string | undefined>;

export interface JsonReport {
  ok: boolean;
  complete: boolean;
  requirementFiles: number;
  errors: number;
  warnings: number;
  diagnostics: { file: string; line: number | null; tag: string | null; message: string; details: string | null }[];
  work: { daemon: boolean; filesParsed: number; objectsChecked: number; solverCalls: number };
}

/** Waits for a condition. The limit is there to end a test that fails, and says nothing about speed. */
export async function until<T>(what: string | (() => string), probe: () => T | Promise<T>): Promise<NonNullable<T>> {
  for (const deadline = Date.now() + 60_000; Date.now() < deadline; await sleep(10)) {
    const value = await probe();
    if (value) return value;
  }
  throw new Error(`gave up waiting for ${typeof what === "string" ? what : what()}`);
}

/** A process that has ended but has not been collected does not count. */
export function isRunning(pid: number): boolean {
  try {
    if (process.platform !== "linux") return process.kill(pid, 0);
    return !/^State:\tZ.*^Threads:\t1$/ms.test(fs.readFileSync(`/proc/${pid}/status`, "utf8"));
  } catch {
    return false;
  }
}

/** A process whose output is collected. */
export class Run {
  readonly child: ChildProcessWithoutNullStreams;
  /** Resolves once it has ended and its streams are closed. */
  readonly status: Promise<number | null>;
  stdout = "";
  stderr = "";

  constructor(child: ChildProcessWithoutNullStreams) {
    this.child = child;
    child.stdout.setEncoding("utf8").on("data", (text) => (this.stdout = withSlashes(this.stdout + text)));
    child.stderr.setEncoding("utf8").on("data", (text) => (this.stderr += text));
    this.status = once(child, "close").then(([status]) => status);
  }

  get reports(): JsonReport[] {
    const lines = this.stdout.split("\n").slice(0, -1);
    return lines.map((line) => JSON.parse(line));
  }

  /** Waits until the latest report is complete and as wanted. */
  report(isWanted: (report: JsonReport) => boolean = () => true): Promise<JsonReport> {
    return until(
      () => `a report with ${isWanted}, after:\n${this.stdout.slice(-2000)}${this.stderr}`,
      () => {
        const last = this.reports.at(-1);
        return last?.complete && isWanted(last) ? last : undefined;
      },
    );
  }
}

/** A repository, a folder for sockets and a verdict store, for one test. It ends the processes that it started. */
export class Sandbox {
  readonly base = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trlc-")));
  readonly project = path.join(this.base, "project");
  readonly sockets = path.join(this.base, IS_WINDOWS ? "trlc/daemon" : `trlc-${process.getuid?.()}`);
  readonly env: Env = {
    ...windowsVariables(this.base),
    PATH: process.env.PATH,
    HOME: this.base,
    XDG_RUNTIME_DIR: this.base,
    TRLC_CACHE_DIR: path.join(this.base, "cache"),
    TRLC_PARSER: process.env.TRLC_PARSER,
  };
  readonly #runs: Run[] = [];

  constructor(t: TestContext, files: Record<string, string> = {}) {
    fs.mkdirSync(this.path(".git"), { recursive: true });
    for (const [name, text] of Object.entries(files)) this.write(name, text);
    t.after(() => this.#close());
  }

  path(name: string): string {
    return path.resolve(this.project, name);
  }

  write(name: string, text: string): void {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
  }

  spawn(command: string, args: string[], { env = {}, cwd = "." }: { env?: Env; cwd?: string } = {}): Run {
    const run = new Run(spawn(command, args, { cwd: this.path(cwd), env: { ...this.env, ...env } }));
    this.#runs.push(run);
    return run;
  }

  start(args: string[], options?: { env?: Env; cwd?: string }): Run {
    return this.spawn(process.execPath, [TRLC, ...args], options);
  }

  async trlc(args: string[], options?: { env?: Env; cwd?: string }) {
    const run = this.start(args, options);
    const status = await run.status;
    return { status, stdout: run.stdout, stderr: run.stderr };
  }

  /** `trlc watch --format json` without the verifier, once it has given its first report. */
  async watch(args: string[] = [], options?: { env?: Env; cwd?: string }): Promise<Run> {
    const run = this.start(["watch", "--format", "json", "--no-verify", ...args], options);
    await run.report();
    return run;
  }

  /** The names in the folder for sockets. */
  socketFiles(ending = ""): string[] {
    const names = fs.existsSync(this.sockets) ? fs.readdirSync(this.sockets) : [];
    return names.filter((name) => name.endsWith(ending)).map((name) => path.join(this.sockets, name));
  }

  daemonIds(): number[] {
    return this.socketFiles(".pid").flatMap((file) => {
      const id = Number(fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "");
      return id > 0 ? [id] : [];
    });
  }

  async #close(): Promise<void> {
    for (const { child } of this.#runs) child.kill("SIGKILL");
    const daemons = this.daemonIds().filter(isRunning);
    for (const id of daemons) process.kill(id, "SIGKILL");
    await until("the daemons to end", () => !daemons.some(isRunning));
    fs.rmSync(this.base, { recursive: true, force: true, maxRetries: 5 });
  }
}
