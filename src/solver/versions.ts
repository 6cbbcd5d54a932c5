// What a stored answer depends on, besides its question.

import fs from "node:fs";
import { createRequire } from "node:module";
import { LIMITS } from "./limits.ts";

/** A thread cannot load TypeScript, so a run from the sources uses the built one. */
export const WORKER_ENTRY = new URL(
  import.meta.url.endsWith(".ts") ? "../../dist/z3-worker.js" : "z3-worker.js",
  import.meta.url,
);

/** Every build and every install writes the entry anew. It is read at once, while it still belongs to this code. */
export const BUILD = String(fs.statSync(WORKER_ENTRY, { bigint: true, throwIfNoEntry: false })?.ctimeNs);

let solver: string | undefined;

export function solverIdentity(): string {
  if (solver !== undefined) return solver;
  const { version } = createRequire(import.meta.url)("z3-solver/package.json") as { version: unknown };
  return (solver = JSON.stringify([version, LIMITS]));
}
