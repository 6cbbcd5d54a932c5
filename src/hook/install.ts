import fs from "node:fs";
import path from "node:path";
import { findRepository, gitPath } from "../workspace/git/repository.ts";
import type { GitContext } from "../workspace/git/run.ts";
import { authorshipOf, hookCommand, hookScript, type Authorship, type Installation } from "./script.ts";

/** A merge without conflicts runs pre-merge-commit instead of pre-commit. */
const HOOKS = ["pre-commit", "pre-merge-commit"];
const LEFTHOOK_CONFIGURATION = /^\.?lefthook\.(ya?ml|toml|jsonc?)$/;

/** Holds the lines to print, and whether the hooks are now as the user asked. */
export interface InstallResult {
  readonly done: boolean;
  readonly lines: readonly string[];
}

export function installHooks(start: GitContext, installation: Installation): InstallResult {
  const repository = findRepository(start);
  const [own, active] = [ownHooksFolder(repository), gitPath(repository, "--git-path", "hooks")];
  const line = `${hookCommand(installation, process.platform)} || exit`;

  const advice = managerAdvice(repository.cwd) ?? (active === own ? null : hooksPathAdvice(active, line));
  if (advice) return { done: false, lines: advice };

  const template = fs.readFileSync(path.join(installation.trlc, "../../hooks/check-commit.sh"), "utf8");
  const script = hookScript(template, installation, process.platform);
  fs.mkdirSync(own, { recursive: true });
  return combine(HOOKS.map((hook) => installOne(path.join(own, hook), script, line)));
}

export function uninstallHooks(start: GitContext): InstallResult {
  const folder = ownHooksFolder(findRepository(start));
  // The pre-commit framework keeps a hook that it finds, and goes on running it, as NAME.legacy.
  const files = HOOKS.flatMap((hook) => [hook, `${hook}.legacy`]).map((name) => path.join(folder, name));
  const result = combine(files.map(uninstallOne));
  return result.lines.length > 0 ? result : { done: true, lines: [`No hook of trlc is installed in ${folder}.`] };
}

function installOne(file: string, script: string, line: string): InstallResult {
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
  const text = textOf(file);
  if (text.split("\n").some((other) => other.trim() === line)) {
    return { done: true, lines: [`${file} runs trlc already.`] };
  }
  const advice = text.includes("pre-commit.com")
    ? ["In .pre-commit-config.yaml, add trlc's repository with this line under its hooks:", "  - id: trlc"]
    : ["Add this line to it, before any exit or exec:", `  ${line}`];
  return { done: false, lines: [`Left ${file} as it is, because it is another tool's hook.`, ...advice] };
}

function uninstallOne(file: string): InstallResult {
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

/** A hook manager takes over the hooks folder whenever it is set up, so a script there would not last. */
function managerAdvice(top: string): string[] | null {
  const names = fs.readdirSync(top);
  if (names.includes(".husky")) {
    return [
      "Installed nothing, because husky manages the hooks of this repository.",
      "Add this line to .husky/pre-commit and to .husky/pre-merge-commit:",
      "  trlc hook",
    ];
  }
  const configuration = names.find((name) => LEFTHOOK_CONFIGURATION.test(name));
  if (configuration === undefined) return null;
  return [
    "Installed nothing, because lefthook manages the hooks of this repository.",
    `In ${configuration}, give pre-commit and pre-merge-commit a job with this line:`,
    "  run: node_modules/.bin/trlc hook",
  ];
}

/**
 * The folder that core.hooksPath names is often tracked, or shared by all of a user's repositories, so nothing is
 * written there.
 */
function hooksPathAdvice(folder: string, line: string): string[] {
  return [
    `Installed nothing, because core.hooksPath takes the hooks from ${folder}.`,
    `Add this line to ${HOOKS.join(" and to ")} there:`,
    `  ${line}`,
  ];
}

function ownHooksFolder(repository: GitContext): string {
  return path.join(gitPath(repository, "--git-common-dir"), "hooks");
}

/** Returns null if nothing is there. trlc writes only plain files, so a link is someone else's, wherever it leads. */
function authorshipAt(file: string): Authorship | null {
  const stats = fs.lstatSync(file, { throwIfNoEntry: false });
  if (!stats) return null;
  return stats.isFile() ? authorshipOf(textOf(file)) : "foreign";
}

function textOf(file: string): string {
  return fs.statSync(file, { throwIfNoEntry: false })?.isFile() ? fs.readFileSync(file, "utf8") : "";
}

function combine(results: readonly InstallResult[]): InstallResult {
  return { done: results.every((result) => result.done), lines: results.flatMap((result) => result.lines) };
}
