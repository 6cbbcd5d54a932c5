// Compares formatting a whole project with checking it.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { row, SCRATCH, time, TRLC } from "./bench.ts";
import { measure, measureCommand } from "./once.ts";

/** Each run formats a new copy in which every file has to change. */
export function measureFormatting(cwd: string, runs: number, emptyCache: () => void): void {
  const copy = path.join(SCRATCH, "unformatted");
  const restore = (): void => {
    fs.cpSync(cwd, copy, { recursive: true });
    for (const entry of fs.readdirSync(copy, { recursive: true, encoding: "utf8" })) {
      if (/\.(?:rsl|trlc)$/.test(entry)) fs.appendFileSync(path.join(copy, entry), "\n\n");
    }
  };
  restore();
  const check = measure(TRLC, copy, runs, emptyCache);
  const format = measureCommand([...TRLC, "--command", "fmt"], copy, runs, restore);
  assert.match(format.output, /; 0 needed no change/);
  fs.rmSync(copy, { recursive: true });
  row(
    "`trlc fmt`, every file changed",
    `${time(format.ms)}, ${format.mb.toFixed(0)} MB`,
    `${time(check.ms)}, ${check.mb.toFixed(0)} MB for \`trlc\``,
    `${(format.ms / check.ms).toFixed(2)}× the time`,
  );
}
