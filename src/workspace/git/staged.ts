/** What the hook's client asks git. It runs before every commit, so it loads nothing but Node's own modules. */
import { gitSync, records, type GitContext } from "./run.ts";

export const LINK_MODE = "120000";
export const SUBMODULE_MODE = "160000";

/** One difference between HEAD and the index. A rename is a deletion and an addition. */
export interface Change {
  /** Relative to the top of the work tree, with forward slashes. */
  readonly path: string;
  /** It is, or was, a symbolic link or a submodule, so files of any name may come or go with it. */
  readonly indirect: boolean;
}

export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly unmerged: boolean;
}

/** The whole index, as git prints it: this form is the cheapest to send. `indexEntries` reads it. */
export function listIndex(context: GitContext): string {
  return gitSync(context, ["ls-files", "--stage", "-z", "--full-name", "--", ":/"]);
}

export function indexEntries(listing: string): IndexEntry[] {
  // MODE ID STAGE<tab>PATH
  return records(listing).map((record) => {
    const tab = record.indexOf("\t");
    return {
      path: record.slice(tab + 1),
      mode: record.slice(0, 6),
      id: record.slice(7, tab - 2),
      unmerged: record[tab - 1] !== "0",
    };
  });
}

export function stagedChanges(context: GitContext): Change[] {
  // Unlike diff-index, diff also works before the first commit. The options overrule settings that would hide a change.
  const options = ["--cached", "--raw", "-z", "--no-renames", "--no-relative", "--ignore-submodules=none"];
  const fields = records(gitSync(context, ["diff", ...options]));
  const changes: Change[] = [];
  for (let i = 0; i < fields.length; i += 2) {
    // :OLD-MODE NEW-MODE OLD-ID NEW-ID STATUS, then the path
    const modes = (fields[i] ?? "").slice(1).split(" ", 2);
    changes.push({ path: fields[i + 1] ?? "", indirect: modes.includes(LINK_MODE) || modes.includes(SUBMODULE_MODE) });
  }
  return changes;
}

/** True for every name that a walk takes, and for the configuration file. */
export function hasTrlcName(path: string): boolean {
  return /\.(?:rsl|trlc|trlc\.md|check)$|(?:^|\/)trlc\.toml$/i.test(path);
}

/**
 * False only if the changes cannot touch any project. That is decided by names alone: a file matters if it has a TRLC
 * name, if an argument may name it, or if a link that matters may lead to it.
 */
export function mayTouchProjects(
  context: GitContext,
  changes: readonly Change[],
  listing: string,
  args: readonly string[],
): boolean {
  const isNamedIn = (text: string, path: string): boolean =>
    text.toLowerCase().includes(path.slice(path.lastIndexOf("/") + 1).toLowerCase());
  const matters = (path: string): boolean => hasTrlcName(path) || args.some((arg) => isNamedIn(arg, path));
  if (changes.some(({ path, indirect }) => indirect || matters(path))) return true;

  const links = Array.from(listing.matchAll(/(?:^|\0)120000 (\w+) \d\t([^\0]*)/g), ([, id = "", path = ""]) => ({
    id,
    path,
  }));
  if (!links.some(({ path }) => matters(path))) return false;
  const targets = gitSync(context, ["cat-file", "--batch="], links.map(({ id }) => `${id}\n`).join(""));
  return changes.some(({ path }) => isNamedIn(targets, path));
}
