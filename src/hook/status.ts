import fs from "node:fs";
import path from "node:path";
import { authorshipAt, type HookFolders, HOOKS, isExecutable, textOf } from "./hook-files.ts";
import type { SetupResult } from "./install.ts";
import { managerOfFile, managerOfRepository } from "./managers.ts";
import { type Installation, isCurrentFormat, recordedIn } from "./script.ts";

interface State {
  readonly checks: boolean;
  readonly text: string;
}

/** Describes each hook. It is done if `git commit` runs trlc. */
export function hookStatus(folders: HookFolders, installation: Installation): SetupResult {
  const states = HOOKS.map((hook) => ({ hook, ...stateOf(hook, folders, installation) }));
  const width = Math.max(...HOOKS.map((hook) => hook.length)) + 2;
  const lines = states.map(({ hook, text }) => `${hook}:`.padEnd(width) + text);
  const done = states[0]?.checks ?? false;
  const verdict = done ? "Commits are checked." : "Commits are not checked.";
  const isComplete = states.every((state) => state.checks);
  return {
    done,
    lines: [...lines, isComplete ? verdict : `${verdict} To set up what is missing, run: trlc hook install`],
  };
}

function stateOf(hook: string, folders: HookFolders, installation: Installation): State {
  const file = path.join(folders.active, hook);
  const authorship = authorshipAt(file);
  if (authorship === "ours" || authorship === "edited") return stateOfScript(file, authorship, installation);

  const manager =
    managerOfRepository(folders, installation) ?? (authorship && managerOfFile(file, folders, installation));
  if (manager === null) return { checks: false, text: "not installed" };
  const through = manager.runsTrlcThrough(hook);
  if (through === null) return { checks: false, text: `does not run trlc; ${manager.reason}` };
  return { checks: true, text: `runs trlc through ${through}` };
}

function stateOfScript(file: string, authorship: "ours" | "edited", installation: Installation): State {
  if (!isExecutable(file)) return { checks: false, text: `git passes over ${file}, because it is not executable` };
  if (authorship === "edited") return { checks: true, text: `installed in ${file}, and edited since` };
  const script = textOf(file);
  const { node = "", trlc = "" } = recordedIn(script);
  const gone = [trlc, node].find((each) => !fs.existsSync(each));
  // Only the current script looks for a Node in place of one that is gone.
  const checks = gone === undefined || (gone === node && isCurrentFormat(script));
  const remarks = [
    ...(gone === undefined ? [] : [`${gone} is gone`]),
    ...(path.resolve(trlc) === installation.trlc || gone === trlc ? [] : [`it runs another trlc, ${trlc}`]),
    ...(isCurrentFormat(script) ? [] : ["another version wrote it"]),
  ];
  const advice = remarks.length === 0 ? "" : `, but ${remarks.join(" and ")}; trlc hook install renews it`;
  return { checks, text: `installed in ${file}${advice}` };
}
