/**
 * These are the git queries of the hook's client. It runs before every commit, so it loads nothing but Node's own
 * modules.
 */
import { git, gitSync, type GitQuery, records, type GitContext } from "./run.ts";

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
  /** A sparse checkout leaves the file out. */
  readonly sparse?: boolean;
}

export interface Staged {
  readonly changes: readonly Change[];
  /** The whole index, as git lists it. */
  readonly listing: string;
  /** What `essentialEntries` takes from the listing. */
  readonly entries: readonly IndexEntry[];
}

/** Each record is `TAG MODE ID STAGE<tab>PATH`. The tag is S for a sparse entry and M for an unmerged one. */
export const INDEX_LISTING: GitQuery = { args: ["ls-files", "--stage", "-t", "-z", "--full-name", "--", ":/"] };

// Only git's listing of the whole index shows links and submodules, as no pathspec selects by mode. Searching it as one
// string takes a tenth of the time that splitting it into entries would.
const SPECIAL_RECORD = /\0(?:M|. 1[26])/g;
const TRLC_NAME_ENDING = /\.(?:rsl|trlc|trlc\.md|check|toml|json|gitattributes)\0/gi;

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

/** Lists the whole index as git prints it. `indexEntries` reads it. */
export function listIndex(context: GitContext): string {
  return gitSync(context, INDEX_LISTING.args);
}

export function indexEntries(listing: string): IndexEntry[] {
  return records(listing).map(entryOf);
}

/**
 * Returns the entries that matter whatever the configuration says: those with a TRLC name, attribute files, links,
 * submodules and unmerged entries.
 */
function essentialEntries(listing: string): IndexEntry[] {
  const starts = new Set(listing === "" ? [] : [0]);
  for (const { index } of listing.matchAll(SPECIAL_RECORD)) starts.add(index + 1);
  for (const { index } of listing.matchAll(TRLC_NAME_ENDING)) starts.add(listing.lastIndexOf("\0", index) + 1);
  const isSpecial = ({ mode, unmerged }: IndexEntry): boolean => unmerged || !mode.startsWith("100");
  return [...starts]
    .sort((a, b) => a - b)
    .map((start) => entryAt(listing, start))
    .filter((entry) => isSpecial(entry) || hasTrlcName(entry.path) || isAttributesFile(entry.path));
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

/** Asks git for the index and for the changes that it holds, both at once. */
export async function readStaged(context: GitContext): Promise<Staged> {
  const [listing, changes] = await Promise.all([git(context, INDEX_LISTING.args), stagedChanges(context)]);
  return { changes, listing, entries: essentialEntries(listing) };
}

async function stagedChanges(context: GitContext): Promise<Change[]> {
  // Unlike diff-index, diff also works before the first commit. The options overrule settings that would hide a change.
  const options = ["--cached", "--raw", "-z", "--no-renames", "--no-relative", "--ignore-submodules=none"];
  const fields = records(await git(context, ["diff", ...options]));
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
