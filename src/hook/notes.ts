/** These notes tell the user where the work tree differs from the index that was checked. */
import path from "node:path";
import { listSome } from "../report/list-some.ts";
import type { Result } from "../report/result.ts";
import { hasTrlcName } from "../workspace/git/staged.ts";
import type { WorkTreeStatus } from "../workspace/git/load.ts";
import { type Scope, wouldWalk } from "../workspace/git/touched.ts";
import { isWithin, relativePath } from "../workspace/paths.ts";
import type { LoadedProject } from "../workspace/projects.ts";

export interface CheckedIndex {
  readonly projects: readonly LoadedProject[];
  readonly inputs: readonly string[];
  readonly result: Result;
  /** The real paths of the files that the commit changes, or null outside a commit. */
  readonly committed: ReadonlySet<string> | null;
}

export async function notesOnCheck(checked: CheckedIndex, status: WorkTreeStatus, scope: Scope): Promise<string[]> {
  const { projects, inputs, result, committed } = checked;
  const isPassingCommit = committed !== null && result.ok;
  const untracked = isPassingCommit ? [] : await status.untracked(!result.ok);
  const quoted = new Set(result.diagnostics.map(({ file }) => file));
  const used = new Set<string>();
  const noticed = new Set(committed);
  for (const { key, path: printed } of projects.flatMap(({ snapshot }) => snapshot.files)) {
    for (const real of scope.source.trail(key)) {
      used.add(real);
      if (quoted.has(printed)) noticed.add(real);
    }
  }
  for (const input of inputs) for (const real of scope.source.trail(input)) used.add(real);

  // When the check fails, the cure may lie unstaged in any file.
  const matters = (real: string): boolean => !isPassingCommit || noticed.has(real);
  const isMissed = (real: string): boolean =>
    used.has(real) ||
    (hasTrlcName(real.replaceAll(path.sep, "/")) && projects.some((each) => wouldWalk(each, real, scope)));
  return [
    ...differingNotes(
      [...used].filter((real) => matters(real) && status.differs(real)),
      scope,
    ),
    ...untrackedNotes(untracked.filter(isMissed), scope),
  ];
}

/** `inputs` hold the path that was found missing, if that is what went wrong. */
export async function notesOnRefusal(
  inputs: readonly string[],
  status: WorkTreeStatus,
  scope: Scope,
): Promise<string[]> {
  const reals = inputs.flatMap((input) => scope.source.trail(input));
  const isInput = (file: string): boolean => reals.some((real) => isWithin(file, real));
  return [
    ...differingNotes(
      [...new Set(reals)].filter((real) => status.differs(real)),
      scope,
    ),
    ...untrackedNotes((await status.untracked(false)).filter(isInput), scope),
  ];
}

export function unmergedMessage(paths: readonly string[], scope: Pick<Scope, "top" | "request">): string {
  const names = listFiles(absolute([...new Set(paths)], scope), scope);
  return `the index has unmerged entries: ${names}; resolve the conflicts and git add the files`;
}

function differingNotes(files: readonly string[], scope: Scope): string[] {
  if (files.length === 0) return [];
  return [
    `the staged text was checked, and the ${files.length > 1 ? "files on disk differ" : "file on disk differs"}: ${listFiles(files, scope)}`,
  ];
}

function untrackedNotes(files: readonly string[], scope: Scope): string[] {
  if (files.length === 0) return [];
  return [`left out as untracked, perhaps for want of a git add: ${listFiles(files, scope)}`];
}

function absolute(paths: readonly string[], { top }: Pick<Scope, "top">): string[] {
  return paths.map((each) => path.join(top, each));
}

function listFiles(files: readonly string[], { request }: Pick<Scope, "request">): string {
  return listSome(files.toSorted().map((file) => relativePath(request.cwd, file)));
}
