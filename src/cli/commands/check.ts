import { createDiskSource } from "../../workspace/disk.ts";
import { loadProjects } from "../../workspace/projects.ts";
import { selectPaths } from "../../workspace/selection.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { checkOnce } from "../check-once.ts";
import { fail, note } from "../output.ts";
import { requestOf } from "../settings.ts";
import { CHECK } from "../specs/check.ts";

/** Runs `trlc check [PATH ...]`, which checks the configured projects and reports on the given paths. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(CHECK, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { operands, flags } = parsed;
  const request = requestOf({ operands: [], flags }, { cwd: process.cwd(), verifyByDefault: false });
  const disk = createDiskSource();
  const loaded = loadProjects(request, disk);
  if (loaded.kind === "error") return fail(loaded.message);
  for (const message of loaded.notes) note(message);
  const selected = operands.length === 0 ? loaded : selectPaths(loaded.projects, operands, request.cwd, disk);
  if (selected.kind === "error") return fail(selected.message);
  return checkOnce(selected.projects, flags);
}
