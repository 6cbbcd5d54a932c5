import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ENVIRONMENT, median, medianOf, run, TRLC } from "./bench.ts";
import type { Edit } from "./edits.ts";

const RUNS = 31;

export function commitAll(cwd: string): void {
  run(["git", "add", "--all"], cwd);
  const settings = ["-c", "user.name=bench", "-c", "user.email=bench@example.invalid", "-c", "gc.auto=0"];
  run(["git", ...settings, "commit", "--quiet", "--no-verify", "--no-gpg-sign", "--allow-empty", "-m", "bench"], cwd);
}

/** The whole `trlc hook` process as git starts it, and `node -e 0` in turn with it. Each run has a new text staged. */
export async function timeHook(cwd: string, edit: Edit): Promise<{ hook: number; node: number }> {
  const env = { ...ENVIRONMENT, GIT_INDEX_FILE: path.join(cwd, ".git/index") };
  const timed = (args: string[]): number => {
    const started = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, { cwd, env });
    if (status !== 0 && status !== 1) throw new Error(`the hook could not check: ${stderr}`);
    return performance.now() - started;
  };
  commitAll(cwd);
  const node: number[] = [];
  const hook = await medianOf(RUNS, () => {
    fs.writeFileSync(edit.file, edit.next());
    run(["git", "add", edit.file], cwd);
    node.push(timed(["-e", "0"]));
    return timed([TRLC[1], "hook"]);
  });
  return { hook, node: median(node) };
}
