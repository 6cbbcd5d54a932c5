import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { ENVIRONMENT, median, medianOf, row, run, SCRATCH, time, times, TRLC } from "./bench.ts";
import { type Edit, objectEdit } from "./edits.ts";
import { writeProject } from "./projects.ts";

/** The name that selects the benchmark of a small project in a large repository. */
export const CROWDED = "crowded";

const RUNS = 31;
const OTHER_FOLDERS = 5000;
const FILES_IN_OTHER_FOLDER = 20;

type Starter = "git" | "person";

export function commitAll(cwd: string): void {
  run(["git", "add", "--all"], cwd);
  const settings = ["-c", "user.name=bench", "-c", "user.email=bench@example.invalid", "-c", "gc.auto=0"];
  run(["git", ...settings, "commit", "--quiet", "--no-verify", "--no-gpg-sign", "--allow-empty", "-m", "bench"], cwd);
}

/** The whole `trlc hook` process, and `node -e 0` in turn with it. Each run has a new text staged. */
export async function timeHook(cwd: string, edit: Edit, starter: Starter): Promise<{ hook: number; node: number }> {
  commitAll(cwd);
  const node: number[] = [];
  const hook = await medianOf(RUNS, () => {
    node.push(timed(["-e", "0"], cwd, starter));
    return stageAndTime(cwd, edit, starter);
  });
  return { hook, node: median(node) };
}

/** Prints the rows for 100 TRLC files among 100,000 others, each against the same files alone. */
export async function measureCrowded(): Promise<void> {
  const [alone, crowded] = [repositoryWith("alone", 0), repositoryWith(CROWDED, OTHER_FOLDERS)];
  try {
    for (const gitignore of [true, false]) {
      for (const { cwd } of [alone, crowded]) {
        fs.writeFileSync(path.join(cwd, "trlc.toml"), `gitignore = ${gitignore}\n`);
        commitAll(cwd);
      }
      const samples: number[] = [];
      const ms = await medianOf(RUNS, () => {
        samples.push(stageAndTime(alone.cwd, alone.edit, "git"));
        return stageAndTime(crowded.cwd, crowded.edit, "git");
      });
      const base = median(samples.slice(-RUNS));
      const name = `\`hook\`: 100 files among 100,000 others, \`gitignore = ${gitignore}\``;
      row(name, time(ms), `${time(base)} alone`, `${times(ms / base)} the time`);
    }
  } finally {
    for (const { cwd } of [alone, crowded]) {
      run([...TRLC, "daemon", "stop"], cwd);
      fs.rmSync(cwd, { recursive: true });
    }
  }
}

function repositoryWith(name: string, otherFolders: number): { cwd: string; edit: Edit } {
  const cwd = path.join(SCRATCH, name);
  writeProject(cwd, { modules: 20, filesInModule: 4, objectsInFile: 20 });
  const edit = objectEdit(cwd);
  if (edit === undefined) throw new Error("the project has no object to edit");
  for (let index = 0; index < otherFolders; index++) {
    const folder = path.join(cwd, `src/part${index % 50}/unit${index}`);
    fs.mkdirSync(folder, { recursive: true });
    for (let file = 0; file < FILES_IN_OTHER_FOLDER; file++) fs.writeFileSync(path.join(folder, `file${file}.c`), "\n");
  }
  run(["git", "init", "--quiet"], cwd);
  return { cwd, edit };
}

function stageAndTime(cwd: string, edit: Edit, starter: Starter): number {
  fs.writeFileSync(edit.file, edit.next());
  run(["git", "add", edit.file], cwd);
  return timed([TRLC[1], "hook"], cwd, starter);
}

function timed(args: readonly string[], cwd: string, starter: Starter): number {
  const env = starter === "git" ? { ...ENVIRONMENT, GIT_INDEX_FILE: path.join(cwd, ".git/index") } : ENVIRONMENT;
  const started = performance.now();
  const { status, stderr } = spawnSync(process.execPath, args, { cwd, env });
  if (status !== 0 && status !== 1) throw new Error(`the hook could not check: ${stderr}`);
  return performance.now() - started;
}
