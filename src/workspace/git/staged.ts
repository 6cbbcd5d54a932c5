/**
 * These are the git queries of the hook's client. It runs before every commit, so it loads nothing but Node's own
 * modules.
 */
import { gitSync, records, type GitContext } from "./run.ts";

export const LINK_MODE = "120000";
export const SUBMODULE_MODE = "160000";

/** One difference between HEAD and the index. A rename is a deletion and an addition. */
export interface Change {
  /** Relative to the top of the work tree, with forward slashes. */
  readonly path: string;
  readonly deleted: boolean;
  /** The path is, or was, a symbolic link or a submodule, so files of any name may come or go with it. */
  readonly indirect: boolean;
}

export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly unmerged: boolean;
}

/** Lists the whole index as git prints it, which is the cheapest form to send. `indexEntries` reads it. */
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
    changes.push({
      path: fields[i + 1] ?? "",
      deleted: modes[1] === "000000",
      indirect: modes.includes(LINK_MODE) || modes.includes(SUBMODULE_MODE),
    });
  }
  return changes;
}
