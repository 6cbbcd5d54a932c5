/**
 * These are the git queries of the hook's client. It runs before every commit, so it loads nothing but Node's own
 * modules.
 */
import { git, gitSync, records, type GitContext } from "./run.ts";

export const LINK_MODE = "120000";
export const SUBMODULE_MODE = "160000";

/** One difference between HEAD and the index. A rename is a deletion and an addition. */
export interface Change {
  /** Relative to the top of the work tree, with forward slashes. */
  readonly path: string;
  /** The mode and the id are those after the change. */
  readonly mode: string;
  readonly id: string;
  readonly deleted: boolean;
  readonly unmerged: boolean;
  /** The path is, or was, a symbolic link or a submodule, so files of any name may come or go with it. */
  readonly indirect: boolean;
}

export interface IndexEntry {
  readonly path: string;
  readonly mode: string;
  readonly id: string;
  readonly unmerged: boolean;
  /** A sparse checkout leaves the file out. */
  readonly sparse?: boolean;
}

export interface Staged {
  readonly changes: readonly Change[];
  /** The entries with a TRLC name, and the attribute files. */
  readonly entries: readonly IndexEntry[];
}

/** Each record is `TAG MODE ID STAGE<tab>PATH`. The tag is S for a sparse entry. */
const LIST = ["ls-files", "--stage", "-t", "-z", "--full-name", "--"];
export const INDEX_LISTING = { args: [...LIST, ":/"] };
// Git tries each pathspec on every entry, so one of them stands for all the names that hold "trlc".
const NAMES = [":(top,icase)*.rsl", ":(top,icase)*trlc*", ":(top,icase)*.check", ":(top)*.gitattributes"];

/** These options overrule the settings that would hide a change. `changesIn` reads the output. */
export const RAW_DIFF = ["--raw", "-z", "--no-abbrev", "--no-renames", "--no-relative", "--ignore-submodules=none"];

export function isIndirect(mode: string): boolean {
  return mode === LINK_MODE || mode === SUBMODULE_MODE;
}

/** True for every name that a walk takes, and for the configuration file and the baseline. */
export function hasTrlcName(path: string): boolean {
  return /\.(?:rsl|trlc|trlc\.md|check)$/i.test(path) || isConfiguration(path);
}

export function isConfiguration(path: string): boolean {
  return /(?:^|\/)trlc(?:\.toml|-baseline\.json)$/i.test(path);
}

export function isAttributesFile(path: string): boolean {
  return /(?:^|\/)\.gitattributes$/.test(path);
}

/** Lists the whole index as git prints it. `indexEntries` reads it, and `findEntry` searches it far faster. */
export function listIndex(context: GitContext): string {
  return gitSync(context, INDEX_LISTING.args);
}

export function indexEntries(listing: string): IndexEntry[] {
  return records(listing).map(entryOf);
}

/** Returns the entry at a path, or the first one in the folder of that path. */
export function findEntry(listing: string, path: string, foldsCase = false): IndexEntry | null {
  const name = (foldsCase ? path.normalize() : path).replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  for (const { index } of listing.matchAll(new RegExp(`\t${name}[/\0]`, foldsCase ? "gi" : "g"))) {
    const start = listing.lastIndexOf("\0", index) + 1;
    // A path may itself hold a tab.
    if (listing.indexOf("\t", start) === index) return entryAt(listing, start);
  }
  return null;
}

/** Asks git for the entries that always matter and for the staged changes, both at once. */
export async function readStaged(context: GitContext): Promise<Staged> {
  // Unlike diff-index, diff also works before the first commit.
  const [listing, difference] = await Promise.all([
    git(context, [...LIST, ...NAMES]),
    git(context, ["diff", "--cached", ...RAW_DIFF]),
  ]);
  const entries = indexEntries(listing).filter(({ path }) => hasTrlcName(path) || isAttributesFile(path));
  return { changes: changesIn(difference), entries };
}

export function changesIn(difference: string): Change[] {
  const fields = records(difference);
  const changes: Change[] = [];
  for (let i = 0; i < fields.length; i += 2) {
    // :OLD-MODE NEW-MODE OLD-ID NEW-ID STATUS, then the path
    const [before = "", mode = "", , id = "", status] = (fields[i] ?? "").slice(1).split(" ");
    const [deleted, indirect] = [status === "D", isIndirect(before) || isIndirect(mode)];
    changes.push({ path: fields[i + 1] ?? "", mode, id, deleted, indirect, unmerged: status === "U" });
  }
  return changes;
}

function entryAt(listing: string, start: number): IndexEntry {
  return entryOf(listing.slice(start, listing.indexOf("\0", start)));
}

function entryOf(record: string): IndexEntry {
  const tab = record.indexOf("\t");
  return {
    path: record.slice(tab + 1),
    mode: record.slice(2, 8),
    id: record.slice(9, tab - 2),
    unmerged: record[tab - 1] !== "0",
    sparse: record.startsWith("S"),
  };
}
