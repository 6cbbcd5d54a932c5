import fs from "node:fs";
import path from "node:path";
import { authorshipAt, COMMIT_HOOKS, type HookFolders, HOOKS, PATCH_HOOK } from "./hook-files.ts";
import { managerOfFile, managerOfRepository } from "./managers.ts";
import { hookScript, type Installation } from "./script.ts";

export interface SetupResult {
  /** Whether the hooks are now as the user asked. */
  readonly done: boolean;
  readonly lines: readonly string[];
  readonly notes?: readonly string[];
}

export function installHooks(folders: HookFolders, installation: Installation): SetupResult {
  const manager = managerOfRepository(folders, installation);
  if (manager !== null) {
    const lacking = HOOKS.filter((hook) => manager.runsTrlcThrough(hook) === null);
    const done = !COMMIT_HOOKS.some((hook) => lacking.includes(hook));
    const heading = `Installed nothing, because ${manager.reason}.${done ? " They run trlc already." : ""}`;
    return { done, lines: [heading, ...(lacking.length === 0 ? [] : manager.advice(lacking))] };
  }

  const template = fs.readFileSync(path.join(installation.trlc, "../../hooks/check-commit.sh"), "utf8");
  const script = hookScript(template, installation, process.platform);
  fs.mkdirSync(folders.own, { recursive: true });
  const install = (hook: string): SetupResult =>
    installOne(path.join(folders.own, hook), script, folders, installation);
  const forCommits = COMMIT_HOOKS.map(install);
  const forPatches = install(PATCH_HOOK);
  if (forPatches.done) return combine([...forCommits, forPatches]);
  return {
    ...combine(forCommits),
    notes: [`git am is not checked. ${forPatches.lines.map((line) => line.trim()).join(" ")}`],
  };
}

export function uninstallHooks({ own }: HookFolders): SetupResult {
  // The pre-commit framework keeps a hook that it finds, and goes on running it, as NAME.legacy.
  const files = HOOKS.flatMap((hook) => [hook, `${hook}.legacy`]).map((name) => path.join(own, name));
  const result = combine(files.map(uninstallOne));
  return result.lines.length > 0 ? result : { done: true, lines: [`No hook of trlc is installed in ${own}.`] };
}

function installOne(file: string, script: string, folders: HookFolders, installation: Installation): SetupResult {
  const authorship = authorshipAt(file);
  if (authorship === null || authorship === "ours") {
    // A commit that is running, or a full disk, must never meet half a script.
    const draft = `${file}.${process.pid}.tmp`;
    fs.writeFileSync(draft, script, { mode: 0o755 });
    fs.renameSync(draft, file);
    return { done: true, lines: [`Installed ${file}`] };
  }
  if (authorship === "edited") {
    return { done: false, lines: [`Left ${file} as it is, because it has been edited. Delete it to install anew.`] };
  }
  const [hook, manager] = [path.basename(file), managerOfFile(file, folders, installation)];
  if (manager.runsTrlcThrough(hook) !== null) return { done: true, lines: [`${file} runs trlc already.`] };
  return { done: false, lines: [`Left ${file} as it is, because ${manager.reason}.`, ...manager.advice([hook])] };
}

function uninstallOne(file: string): SetupResult {
  switch (authorshipAt(file)) {
    case "ours":
      fs.unlinkSync(file);
      return { done: true, lines: [`Removed ${file}`] };
    case "edited":
      return { done: false, lines: [`Left ${file} as it is, because it has been edited. Delete it yourself.`] };
    case "foreign":
    case null:
      return { done: true, lines: [] };
  }
}

function combine(results: readonly SetupResult[]): SetupResult {
  return { done: results.every((result) => result.done), lines: results.flatMap((result) => result.lines) };
}
