// `trlc diff` after one edit, against a check with an empty cache.

import fs from "node:fs";
import { ENVIRONMENT, medianOf, row, run, time, times, TRLC } from "./bench.ts";
import type { Edit } from "./edits.ts";

/** The project must be committed. It is left as it was. */
export async function measureDiff(cwd: string, edit: Edit, runs: number): Promise<void> {
  const timeCold = (...args: string[]): Promise<number> =>
    medianOf(runs, () => {
      fs.rmSync(ENVIRONMENT.TRLC_CACHE_DIR, { recursive: true, force: true });
      const start = performance.now();
      run([...TRLC, ...args], cwd);
      return Promise.resolve(performance.now() - start);
    });
  const committed = fs.readFileSync(edit.file);
  fs.writeFileSync(edit.file, edit.next());
  const [diff, check] = [await timeCold("diff"), await timeCold()];
  fs.writeFileSync(edit.file, committed);
  row(
    "`trlc diff`, one object edited",
    time(diff),
    `${time(check)} for a cold check`,
    `${times(diff / check)} the time`,
  );
}
