import fs from "node:fs";
import { escapeControls } from "../../report/display.ts";
import { describeSystemError } from "../../workspace/errors.ts";
import { type GitContext, GitError } from "../../workspace/git/run.ts";
import { installHooks, uninstallHooks } from "../../hook/install.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { fail, print } from "../output.ts";
import { HOOK } from "../specs/hook.ts";

/** Runs the uses of `trlc hook` that check nothing: `install`, `uninstall`, `--help` and `--version`. */
export async function runHookSetup(args: readonly string[], start: GitContext): Promise<number> {
  const parsed = parseArguments(HOOK, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  if (args.length > 1) return fail(`trlc hook ${args[0] ?? ""} takes no arguments; the hook reads trlc.toml`);

  try {
    // Every chunk of the build lies beside the command's own file.
    const installation = { node: process.execPath, trlc: fs.realpathSync(new URL("trlc.cjs", import.meta.url)) };
    const { done, lines } = args[0] === "install" ? installHooks(start, installation) : uninstallHooks(start);
    return await print(lines.map((line) => `${escapeControls(line)}\n`).join(""), done ? 0 : 1);
  } catch (error) {
    if (error instanceof GitError) return fail(error.message);
    if (error instanceof Error && "path" in error) return fail(`${String(error.path)}: ${describeSystemError(error)}`);
    throw error;
  }
}
