import { createDiskSource } from "../../workspace/disk.ts";
import { type LoadedProject, loadProjects } from "../../workspace/projects.ts";
import { selectPaths } from "../../workspace/selection.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { checkOnce } from "../check-once.ts";
import { COULD_NOT_CHECK, fail, note } from "../output.ts";
import { requestOf } from "../settings.ts";
import { CHECK } from "../specs/check.ts";

/** Runs `trlc check [PATH ...]`, which checks the configured projects and reports on the given paths. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(CHECK, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { operands, flags } = parsed;
  if (flags["unsafe-fixes"] && !flags.fix && !flags.diff) return fail("--unsafe-fixes needs --fix or --diff");
  const request = requestOf({ operands: [], flags }, { cwd: process.cwd(), verifyByDefault: false });

  function load():
    { all: readonly LoadedProject[]; selected: readonly LoadedProject[]; notes: readonly string[] } | string {
    const disk = createDiskSource();
    const loaded = loadProjects(request, disk);
    if (loaded.kind === "error") return loaded.message;
    const selected = operands.length === 0 ? loaded : selectPaths(loaded.projects, operands, request.cwd, disk);
    return selected.kind === "error"
      ? selected.message
      : { all: loaded.projects, selected: selected.projects, notes: loaded.notes };
  }

  const loaded = load();
  if (typeof loaded === "string") return fail(loaded);
  for (const message of loaded.notes) note(message);
  if (!flags.fix && !flags.diff) return checkOnce(loaded.selected, flags);

  const { showFixes, writeFixes } = await import("../fix-once.ts");
  const settings = {
    selection: loaded.selected[0]?.selection,
    unsafe: flags["unsafe-fixes"],
    cache: !flags["no-cache"],
  };
  if (flags.diff) return showFixes(loaded.all, loaded.selected, settings);
  const isWritten = await writeFixes(loaded.all, settings);
  // The report is about what is on the disk, whether or not every file could be written.
  const after = load();
  if (typeof after === "string") return fail(after);
  const status = await checkOnce(after.selected, flags);
  return isWritten ? status : COULD_NOT_CHECK;
}
