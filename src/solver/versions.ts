// Identifies the solver and the build, on which a stored verdict depends besides its query.

import fs from "node:fs";
import z3Package from "z3-solver/package.json" with { type: "json" };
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

export function solverIdentity(): string {
  return JSON.stringify([z3Package.version, LIMITS]);
}
