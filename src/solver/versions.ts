// Identifies the solver and the build, on which a stored verdict depends besides its query.

import fs from "node:fs";
import { createRequire } from "node:module";
import { LIMITS } from "./limits.ts";

/** A worker thread cannot load TypeScript, so a run from the sources uses the built worker. */
export const WORKER_ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "../../dist/z3-worker.js" : "z3-worker.js",
  import.meta.url,
);

/**
 * Every build and install rewrites the worker's file, so its change time identifies the build. The time is read on
 * import, before a newer build can replace the file.
 */
export const BUILD = String(fs.statSync(WORKER_ENTRY, { bigint: true, throwIfNoEntry: false })?.ctimeNs);

let solver: string | undefined;

export function solverIdentity(): string {
  if (solver !== undefined) return solver;
  const { version } = createRequire(import.meta.url)("z3-solver/package.json") as { version: unknown };
  return (solver = JSON.stringify([version, LIMITS]));
}
