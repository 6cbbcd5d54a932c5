// npm run bench:wording
// Verifies each wording model with an empty cache and then again, and fails if one misses its targets.

import fs from "node:fs";
import path from "node:path";
import { ENVIRONMENT, row, run, SCRATCH, time, TRLC } from "./bench.ts";
import { WORDING_MODELS } from "./wording-models.ts";

const TARGET_MS = 2000;
const FLAGS = ["--verify", "--enable=vcg-always-false", "--enable=vcg-unsatisfiable-type", "--format=json"];

interface Report {
  readonly diagnostics: readonly { readonly code: string }[];
  readonly work: { readonly solverCalls: number };
}

function verify(): { ms: number; calls: number; codes: string } {
  const start = performance.now();
  const { diagnostics, work } = JSON.parse(run([...TRLC, ...FLAGS, "model.rsl"], SCRATCH)) as Report;
  return { ms: performance.now() - start, calls: work.solverCalls, codes: diagnostics.map(({ code }) => code).join() };
}

row("Model", "Empty cache", "Solver calls", "Again", "Solver calls", "Misses");
row("---", "---", "---", "---", "---", "---");
try {
  for (const { name, text, tags } of WORDING_MODELS) {
    fs.rmSync(ENVIRONMENT.TRLC_CACHE_DIR, { recursive: true, force: true });
    fs.writeFileSync(path.join(SCRATCH, "model.rsl"), text);
    const [first, second] = [verify(), verify()];
    const misses = [
      ...(first.ms < TARGET_MS ? [] : [`over ${time(TARGET_MS)}`]),
      ...(second.calls === 0 ? [] : ["asks the solver again"]),
      ...([first, second].every(({ codes }) => codes === tags.join()) ? [] : ["other diagnostics"]),
    ];
    if (misses.length > 0) process.exitCode = 1;
    row(name, time(first.ms), String(first.calls), time(second.ms), String(second.calls), misses.join(", "));
  }
} finally {
  fs.rmSync(SCRATCH, { recursive: true, force: true });
}
