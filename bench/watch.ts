import { spawn } from "node:child_process";
import { on, once } from "node:events";
import fs from "node:fs";
import readline from "node:readline";
import { ENVIRONMENT, run, TRLC } from "./bench.ts";
import type { Edit } from "./edits.ts";

/** People do not save back to back, and the daemon tidies up in between. */
export const PAUSE_MS = 100;

/** What the benchmark reads of a line of `trlc watch --format json`. */
interface JsonReport {
  readonly complete: boolean;
  readonly work: { daemon: boolean; filesParsed: number; objectsChecked: number; solverCalls: number };
}

export interface Watch {
  /** Saves the next text, and gives the milliseconds until the complete report has been read. */
  readonly save: (edit: Edit) => Promise<number>;
  /** The work of the last save. */
  readonly work: () => string;
  readonly stop: () => Promise<unknown>;
}

export async function startWatch(cwd: string): Promise<Watch> {
  const child = spawn(TRLC[0], [TRLC[1], "watch", "--format", "json"], {
    cwd,
    env: ENVIRONMENT,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const lines = readline.createInterface({ input: child.stdout });
  let work = { filesParsed: 0, objectsChecked: 0, solverCalls: 0 };

  /** It listens only from now on. A save can give a second report, which must not count for the next save. */
  async function completeReport(): Promise<void> {
    for await (const [line] of on(lines, "line", { close: ["close"] })) {
      const report = JSON.parse(line as string) as JsonReport;
      if (!report.work.daemon) throw new Error("trlc watch runs without its daemon");
      work = report.work;
      if (report.complete && work.filesParsed > 0) return;
    }
    throw new Error("trlc watch has ended");
  }

  await completeReport();
  return {
    async save(edit) {
      const bytes = Buffer.from(edit.next());
      const started = performance.now();
      fs.writeFileSync(edit.file, bytes);
      await completeReport();
      return performance.now() - started;
    },
    work: () => `${work.filesParsed} parsed, ${work.objectsChecked} checked, ${work.solverCalls} solved`,
    stop: () => (child.kill(), once(child, "exit")),
  };
}

export function daemonMegabytes(cwd: string): number {
  const status = JSON.parse(run([...TRLC, "daemon", "status", "--format", "json"], cwd)) as { rssBytes: number };
  return status.rssBytes / 2 ** 20;
}
