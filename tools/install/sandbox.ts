// A folder outside the checkout in which the package is installed and used as a user would.

import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

type Environment = Readonly<Record<string, string>>;

export const NO_COMPILER: Environment = { CC: "false", CXX: "false" };

interface Outcome {
  readonly status: number | null;
  readonly stdout: string;
  /** Both streams. */
  readonly output: string;
}

// The slowest command installs from a git URL. It takes a minute, and many times that on a busy machine.
const COMMAND_LIMIT_MS = 900_000;

/** Neither npm's settings for this script nor the checkout's own commands may reach an installation. */
function userEnvironment(): Environment {
  const inherited = /^(npm_(?!config_(registry|cache|cafile|nodedir)$)|TRLC_|GIT_|NODE_TEST|CI$|INIT_CWD$)/;
  const entries = Object.entries(process.env).filter(([name]) => !inherited.test(name));
  const folders = (process.env.PATH ?? "").split(path.delimiter).filter((each) => !each.includes("node_modules"));
  return { ...Object.fromEntries(entries), PATH: folders.join(path.delimiter) };
}

export class Sandbox {
  readonly root = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "trlc-")));
  #environment: Environment = {
    ...userEnvironment(),
    TRLC_CACHE_DIR: this.path("cache"),
    XDG_RUNTIME_DIR: this.root,
    npm_config_prefer_offline: "true",
    npm_config_prefix: this.path("global"),
    PRE_COMMIT_HOME: this.path("pre-commit"),
    PREK_HOME: this.path("prek"),
    GIT_CONFIG_GLOBAL: this.write("gitconfig", "[user]\nname = test\nemail = test@example.invalid\n"),
    // Compiling is most of the cost of an installation, and is faster without optimising.
    CFLAGS: "-O0",
  };

  path(...names: string[]): string {
    return path.resolve(this.root, ...names);
  }

  write(name: string, text: string): string {
    fs.mkdirSync(path.dirname(this.path(name)), { recursive: true });
    fs.writeFileSync(this.path(name), text);
    return this.path(name);
  }

  set(environment: Environment): void {
    this.#environment = { ...this.#environment, ...environment };
  }

  putOnPath(folder: string): void {
    this.set({ PATH: `${this.path(folder)}${path.delimiter}${this.#environment.PATH}` });
  }

  attempt(folder: string, command: string, ...args: string[]): Promise<Outcome> {
    fs.mkdirSync(this.path(folder), { recursive: true });
    const options = { cwd: this.path(folder), env: this.#environment, timeout: COMMAND_LIMIT_MS };
    const child = spawn(command, args, { ...options, stdio: ["ignore", "pipe", "pipe"] });
    let stdout = "";
    let stderr = "";
    child.stdout.setEncoding("utf8").on("data", (text: string) => (stdout += text));
    child.stderr.setEncoding("utf8").on("data", (text: string) => (stderr += text));
    return new Promise((resolve, reject) => {
      child.on("error", reject).on("close", (status) => resolve({ status, stdout, output: stdout + stderr }));
    });
  }

  /** The command must succeed. */
  async run(folder: string, command: string, ...args: string[]): Promise<string> {
    const { status, stdout, output } = await this.attempt(folder, command, ...args);
    assert.equal(status, 0, `${command} ${args.join(" ")} ended with status ${status}:\n${output}`);
    return stdout;
  }

  /** Runs command lines as typed into a shell, and returns both streams. Each must succeed, and warn of no engine. */
  async type(folder: string, lines: string): Promise<string> {
    const { status, output } = await this.attempt(folder, "/bin/sh", "-ec", lines);
    assert.equal(status, 0, `${lines} ended with status ${status}:\n${output}`);
    assert.doesNotMatch(output, /EBADENGINE|does not support Node/);
    return output;
  }

  /** A daemon that a failed test leaves behind ends with its worktree. */
  remove(): void {
    fs.rmSync(this.root, { recursive: true, force: true, maxRetries: 3 });
  }
}
