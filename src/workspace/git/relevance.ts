/** This file tells from file names alone, and so without a daemon, that a commit cannot affect any project. */
import { type GitContext, gitSync } from "./run.ts";
import { type Change, type IndexEntry, indexEntries } from "./staged.ts";

/** True for every name that a walk takes, and for the configuration file. */
export function hasTrlcName(path: string): boolean {
  return /\.(?:rsl|trlc|trlc\.md|check)$/i.test(path) || isConfiguration(path);
}

/** Returns false only if the changes cannot touch any project. */
export function mayTouchProjects(
  context: GitContext,
  changes: readonly Change[],
  listing: string,
  args: readonly string[],
): boolean {
  const typed = args.join("\n").toLowerCase();
  const matters = (path: string): boolean => hasTrlcName(path) || isNamedIn(typed, path);
  if (changes.some(({ path, indirect }) => indirect || matters(path))) return true;

  // A link that matters may lead to a file of any name.
  const links = indexEntries(listing.match(/(?<=^|\0)120000 [^\0]*\0/g)?.join("") ?? "");
  if (links.some(({ path }) => matters(path))) {
    const targets = textOf(context, links);
    if (changes.some(({ path }) => isNamedIn(targets, path))) return true;
  }

  // A path that the settings name must exist, even if it is only excluded.
  if (!changes.some(({ deleted }) => deleted)) return false;
  const entries = indexEntries(listing);
  const settings = entries.filter(
    ({ path }) => isConfiguration(path) || (!hasTrlcName(path) && isNamedIn(typed, path)),
  );
  const named = typed + textOf(context, settings);
  return vanished(changes, entries).some((path) => isNamedIn(named, path));
}

/** Lists the deleted files, and the folders that go with them. */
function vanished(changes: readonly Change[], entries: readonly IndexEntry[]): string[] {
  const kept = withFolders(entries);
  return [...withFolders(changes.filter(({ deleted }) => deleted))].filter((path) => !kept.has(path));
}

function withFolders(files: readonly { readonly path: string }[]): Set<string> {
  const paths = new Set<string>();
  for (let { path } of files) {
    for (; path !== "" && !paths.has(path); path = path.slice(0, Math.max(0, path.lastIndexOf("/")))) paths.add(path);
  }
  return paths;
}

function isConfiguration(path: string): boolean {
  return /(?:^|\/)trlc(?:\.toml|-baseline\.json)$/i.test(path);
}

function isNamedIn(lowerCaseText: string, path: string): boolean {
  return lowerCaseText.includes(path.slice(path.lastIndexOf("/") + 1).toLowerCase());
}

/** Returns the texts of all the entries as one string, in lower case. */
function textOf(context: GitContext, entries: readonly IndexEntry[]): string {
  if (entries.length === 0) return "";
  return gitSync(context, ["cat-file", "--batch="], entries.map(({ id }) => `${id}\n`).join("")).toLowerCase();
}
