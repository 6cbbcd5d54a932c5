// The part of `trlc check` that applies or shows fixes.

import { type Fixed, withTexts } from "../ide/fix-loop.ts";
import { tally } from "../report/result.ts";
import { count } from "../report/text.ts";
import { checkProjects } from "../workspace/check.ts";
import { fixLoadedProjects, type FixRequest } from "../workspace/fix.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import { deleteUserFile, writeUserFile } from "../workspace/user-file.ts";
import { fail, note, print } from "./output.ts";
import { withEngine } from "./with-engine.ts";

interface Settings extends FixRequest {
  readonly cache: boolean;
}

/** Writes the fixed files, and says whether all could be written. */
export async function writeFixes(projects: readonly LoadedProject[], settings: Settings): Promise<boolean> {
  const fixed = await withEngine(projects, settings, (engine, hooks) =>
    fixLoadedProjects(engine, projects, settings, hooks),
  );
  noteRefusals(fixed);
  let failures = 0;
  // A file is deleted only once its text has safely arrived in another.
  for (const { key, path, before, after } of fixed.changes.toSorted(
    (a, b) => Number(a.after === null) - Number(b.after === null),
  )) {
    if (after === null && failures > 0) continue;
    const refusal = after === null ? deleteUserFile(key, before) : writeUserFile(key, { before, after });
    if (refusal === null) continue;
    fail(`${path} cannot be ${after === null ? "deleted" : "written"}: ${refusal}`);
    failures++;
  }
  if (failures === 0 && fixed.changes.length > 0) note(`applied ${describe(fixed)}`);
  return failures === 0;
}

/** Prints the fixes as a patch. The status is 1 if there is any, or if the projects fail without them. */
export async function showFixes(
  all: readonly LoadedProject[],
  selected: readonly LoadedProject[],
  settings: Settings,
): Promise<number> {
  const { fixed, result } = await withEngine(all, settings, async (engine, hooks) => {
    const fixed = await fixLoadedProjects(engine, all, settings, hooks);
    const texts = new Map(fixed.changes.map(({ key, after }) => [key, after]));
    return {
      fixed,
      ...(await checkProjects(
        engine,
        selected.map((project) => withTexts(project, texts)),
        hooks,
      )),
    };
  });
  noteRefusals(fixed);
  const { errors, warnings } = tally(result);
  note(`--fix would apply ${describe(fixed)}, and leave ${count(errors, "error")} and ${count(warnings, "warning")}`);
  const { showPatch } = await import("./show-patch.ts");
  const patches = fixed.changes.map(({ key, path, before, after }) =>
    showPatch({ path, original: { file: key, text: before }, after }),
  );
  return print(patches.join(""), patches.length > 0 || !result.ok ? 1 : 0);
}

function noteRefusals({ refused }: Fixed): void {
  for (const { diagnostic, title, reason } of refused) {
    note(`${diagnostic.file}:${diagnostic.range?.line ?? 1}: the fix "${title}" is not applied, as ${reason}`);
  }
}

function describe({ applied, changes }: Fixed): string {
  return `${applied} ${applied === 1 ? "fix" : "fixes"} to ${count(changes.length, "file")}`;
}
