import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** A program and its arguments. */
export type Command = readonly [string, ...string[]];

export const TRLC = [process.execPath, path.resolve(import.meta.dirname, "../dist/trlc.cjs")] as const;

/** Everything that the benchmark writes goes here. The name is short, as the daemon's socket is below it. */
export const SCRATCH = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-bench-"));

// NODE_EXTRA_CA_CERTS alone would add 70 ms to each start of Node, and CI would keep the daemon away.
const UNWANTED = /^(?:NODE_EXTRA_CA_CERTS|NODE_OPTIONS|CI|TRLC_NO_DAEMON|GIT_.*)$/;
export const ENVIRONMENT = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !UNWANTED.test(name))),
  TRLC_CACHE_DIR: path.join(SCRATCH, "cache"),
  XDG_RUNTIME_DIR: SCRATCH,
};

export function run([program, ...args]: Command, cwd: string): string {
  return execFileSync(program, args, { cwd, env: ENVIRONMENT, encoding: "utf8", maxBuffer: Infinity });
}

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1] ?? assert.fail("nothing was measured");
}

/** The median of what `sample` gives, after some runs to warm up. */
export async function medianOf(runs: number, sample: () => number | Promise<number>): Promise<number> {
  const WARM_UP = 5;
  const samples = [];
  for (let index = 0; index < WARM_UP + runs; index++) samples.push(await sample());
  return median(samples.slice(WARM_UP));
}

export function row(...cells: readonly string[]): void {
  console.log(`| ${cells.join(" | ")} |`);
}

export const time = (ms: number): string =>
  ms < 1000 ? `${ms.toFixed(ms < 100 ? 1 : 0)} ms` : `${(ms / 1000).toFixed(2)} s`;
export const times = (ratio: number): string => `${ratio.toFixed(ratio < 100 ? 1 : 0)}×`;
