import fs from "node:fs";
import { findHookFolders, type HookFolders } from "../../hook/hook-files.ts";
import { installHooks, type SetupResult, uninstallHooks } from "../../hook/install.ts";
import { hookStatus } from "../../hook/status.ts";
import { escapeControls } from "../../report/display.ts";
import { describeSystemError } from "../../workspace/errors.ts";
import { type GitContext, GitError } from "../../workspace/git/run.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { holdsTrlcFile } from "../dispatch.ts";
import { fail, note, print } from "../output.ts";
import { HOOK } from "../specs/hook.ts";

/**
 * Runs `install`, `uninstall`, `status`, `--help` and `--version`. The result is "path" if `status` names a folder to
 * check, as it did before it was an action.
 */
export async function runHookSetup(args: readonly string[], start: GitContext): Promise<number | "path"> {
  const [word = "", ...rest] = args;
  const action = word === "--status" ? "status" : word;
  const parsed = parseArguments(HOOK, [action, ...rest]);
  if (parsed.kind !== "run") return exitEarly(parsed);
  if (word === "status" && holdsTrlcFile(word)) {
    note("status is taken for the path of that name; for the action, write trlc hook --status");
    return "path";
  }
  if (rest.length > 0) return fail(`trlc hook ${action} takes no arguments; the hook reads trlc.toml`);

  try {
    const folders = findHookFolders(start);
    const { done, lines, notes = [] } = perform(action, folders);
    const status = await print(lines.map((line) => `${escapeControls(line)}\n`).join(""), done ? 0 : 1);
    for (const each of notes) note(each);
    if (action !== "uninstall") for (const each of await (await import("./forecast.ts")).forecast(start)) note(each);
    return status;
  } catch (error) {
    if (error instanceof GitError) return fail(error.message);
    if (error instanceof Error && "path" in error) return fail(`${String(error.path)}: ${describeSystemError(error)}`);
    throw error;
  }
}

function perform(action: string, folders: HookFolders): SetupResult {
  // Every chunk of the build lies beside the command's own file.
  const installation = { node: process.execPath, trlc: fs.realpathSync(new URL("trlc.cjs", import.meta.url)) };
  if (action === "install") return installHooks(folders, installation);
  return action === "status" ? hookStatus(folders, installation) : uninstallHooks(folders);
}
