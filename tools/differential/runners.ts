import { spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import readline from "node:readline";
import { run as runPlain } from "../../src/cli/commands/plain.ts";
import { findReference } from "../reference.ts";

export interface Outcome {
  /** Null after an exception. */
  readonly status: number | null;
  readonly output: string;
  readonly crash: string | null;
}

/** Our command, in this process. */
export async function runOurs(folder: string, args: readonly string[]): Promise<Outcome> {
  const log = path.join(folder, "output.txt");
  fs.writeFileSync(log, "");
  process.chdir(folder);
  // The notes on standard error have no counterpart in the reference.
  const { write } = process.stderr;
  let notes = "";
  process.stderr.write = (text) => Boolean((notes += text));
  try {
    const status = await runPlain([`--log=${log}`, ...args]);
    return { status, output: fs.readFileSync(log, "utf8"), crash: status > 1 ? notes : null };
  } catch (error) {
    return { status: null, output: "", crash: error instanceof Error ? (error.stack ?? error.message) : String(error) };
  } finally {
    process.stderr.write = write;
  }
}

/** The reference's command, through one Python process. It takes one run at a time. */
export class ReferenceRunner {
  readonly #server = spawn(findReference().python, ["-X", "utf8", path.join(import.meta.dirname, "serve.py")], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  readonly #answers = readline.createInterface({ input: this.#server.stdout })[Symbol.asyncIterator]();

  async run(folder: string, args: readonly string[]): Promise<Outcome> {
    this.#server.stdin.write(JSON.stringify({ folder, args }) + "\n");
    const answer = await this.#answers.next();
    if (answer.done) throw new Error("the reference's process has ended");
    return JSON.parse(answer.value) as Outcome;
  }

  close(): void {
    this.#server.stdin.end();
  }
}
