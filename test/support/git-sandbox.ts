/** Real repositories in a temporary folder, cut off from the user's git configuration, caches and daemons. */
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { IS_WINDOWS, windowsVariables, withSlashes } from "./platform.ts";

export const TRLC = fileURLToPath(new URL("../../dist/trlc.cjs", import.meta.url));

// Only there to end a hang. A busy machine is far from it.
const GIVE_UP_AFTER_MS = 120_000;

export interface Run {
  readonly status: number | null;
  readonly stdout: string;
  readonly stderr: string;
  /** Both streams: git gives a hook's standard output to its own standard error. */
  readonly output: string;
}

export type Environment = Record<string, string | undefined>;
export type Files = Record<string, string | Uint8Array>;

export class Sandbox {
  readonly folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trlc-")));
  readonly runtime = path.join(this.folder, "run");
  readonly environment: Environment = {
    ...windowsVariables(this.runtime),
    PATH: `${path.dirname(process.execPath)}${path.delimiter}${process.env.PATH ?? ""}`,
    HOME: this.folder,
    XDG_RUNTIME_DIR: this.runtime,
    TRLC_CACHE_DIR: path.join(this.folder, "cache"),
    TRLC_PARSER: process.env.TRLC_PARSER,
    LC_ALL: "C",
    GIT_CONFIG_NOSYSTEM: "1",
    GIT_CEILING_DIRECTORIES: path.dirname(this.folder),
    GIT_EDITOR: "true",
  };
  readonly #places: Place[] = [];

  constructor() {
    fs.mkdirSync(this.runtime, { mode: 0o700 });
    const settings = "[user]\nname=Test\nemail=test@example.invalid\n[init]\ndefaultBranch=main\n[gc]\nauto=0\n";
    fs.writeFileSync(path.join(this.folder, ".gitconfig"), `${settings}[maintenance]\nauto=false\n`);
  }

  /** A folder of the sandbox, which need not exist yet. */
  place(name: string): Place {
    const place = new Place(this, path.resolve(this.folder, name));
    this.#places.push(place);
    return place;
  }

  /** A new repository. With `files`, it has one commit that holds them. */
  async repository(name: string, files?: Files, ...initOptions: string[]): Promise<Place> {
    const place = this.place(name);
    fs.mkdirSync(place.folder, { recursive: true });
    await place.git("init", "-q", ...initOptions);
    if (files) {
      await place.stage(files);
      await place.git("commit", "-qm", "Start");
    }
    return place;
  }

  /** A named pipe is no file, so on Windows the file with the daemon's process id stands for it. */
  sockets(): string[] {
    const names = fs.readdirSync(this.runtime, { recursive: true, encoding: "utf8" });
    if (IS_WINDOWS) return names.filter((name) => name.endsWith(".pid"));
    const isSocket = (name: string): boolean =>
      fs.lstatSync(path.join(this.runtime, name), { throwIfNoEntry: false })?.isSocket() ?? false;
    return names.filter(isSocket);
  }

  async stopDaemons(): Promise<void> {
    for (const place of this.#places) {
      if (this.sockets().length > 0 && fs.existsSync(place.folder)) await place.trlc("daemon", "stop");
    }
  }

  async remove(): Promise<void> {
    await this.stopDaemons();
    fs.rmSync(this.folder, { recursive: true, force: true, maxRetries: 5 });
  }
}

export class Place {
  readonly sandbox: Sandbox;
  readonly folder: string;

  constructor(sandbox: Sandbox, folder: string) {
    this.sandbox = sandbox;
    this.folder = folder;
  }

  path(name: string): string {
    return path.join(this.folder, name);
  }

  read(name: string): string {
    return fs.readFileSync(this.path(name), "utf8");
  }

  write(files: Files, mode?: number): void {
    for (const [name, content] of Object.entries(files)) {
      fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
      fs.writeFileSync(this.path(name), content, { mode });
    }
  }

  async stage(files: Files): Promise<void> {
    this.write(files);
    await this.git("--literal-pathspecs", "add", "--", ...Object.keys(files));
  }

  /** Must succeed. */
  async git(...args: string[]): Promise<string> {
    const { status, stdout, output } = await this.run("git", args);
    assert.equal(status, 0, `git ${args.join(" ")}\n${output}`);
    return stdout.trimEnd();
  }

  commit(...args: string[]): Promise<Run> {
    return this.run("git", ["commit", "-qm", "Change", ...args]);
  }

  trlc(...args: string[]): Promise<Run> {
    return this.run(process.execPath, [TRLC, ...args]);
  }

  /** Null if no daemon runs here. */
  async daemonPid(): Promise<number | null> {
    const { status, stdout } = await this.trlc("daemon", "status", "--format", "json");
    return status === 0 ? (JSON.parse(stdout) as { pid: number }).pid : null;
  }

  run(command: string, args: readonly string[], environment: Environment = {}): Promise<Run> {
    return new Promise((resolve, reject) => {
      const env = { ...this.sandbox.environment, ...environment };
      const child = spawn(command, args, { cwd: this.folder, env, stdio: ["ignore", "pipe", "pipe"] });
      const timer = setTimeout(() => {
        child.kill("SIGKILL");
        reject(new Error(`${command} ${args.join(" ")} hangs`));
      }, GIVE_UP_AFTER_MS);
      let stdout = "";
      let stderr = "";
      child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
      child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
      child.on("error", reject).on("close", (status) => {
        clearTimeout(timer);
        [stdout, stderr] = [withSlashes(stdout), withSlashes(stderr)];
        resolve({ status, stdout, stderr, output: stdout + stderr });
      });
    });
  }
}
