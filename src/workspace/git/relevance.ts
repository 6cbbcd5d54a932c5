/** This file tells from file names alone, and so without a daemon, that a commit cannot affect any project. */
import { type GitContext, gitSync } from "./run.ts";
import {
  findEntry,
  indexEntries,
  listIndex,
  hasTrlcName,
  type IndexEntry,
  isConfiguration,
  LINK_MODE,
  type Staged,
} from "./staged.ts";

// Each search reads the whole listing. For more deletions than this, loading the projects is the quicker way to know.
const MOST_SEARCHES = 50;

/** Returns false only if the changes cannot touch any project. */
export function mayTouchProjects(context: GitContext, staged: Staged, args: readonly string[]): boolean {
  const { changes, entries } = staged;
  let listing: string | undefined;
  const wholeIndex = (): string => (listing ??= listIndex(context));
  const typed = args.join("\n").toLowerCase();
  const matters = (path: string): boolean => hasTrlcName(path) || isNamedIn(typed, path);
  if (changes.some(({ path, indirect }) => indirect || matters(path) || isIgnoreFile(path))) return true;

  // A link that matters may lead to a file of any name.
  const isLink = ({ mode }: IndexEntry): boolean => mode === LINK_MODE;
  const links = args.length > 0 || entries.some(isLink) ? indexEntries(wholeIndex()).filter(isLink) : [];
  if (links.some(({ path }) => matters(path))) {
    const targets = textOf(context, links);
    if (changes.some(({ path }) => isNamedIn(targets, path))) return true;
  }

  // A path that the settings name must exist, and a pattern must match something.
  const deleted = changes.filter((change) => change.deleted);
  if (deleted.length === 0) return false;
  // Of the other files, only an exclude list can name paths.
  if (/--exclude-f/.test(typed)) return true;
  const configurations = entries.filter(({ path }) => isConfiguration(path) && /toml$/i.test(path));
  const named = typed + textOf(context, configurations);
  const hasPattern = /["'][^"'\n]*[*?[{]/.test(named);
  const suspects = withFolders(deleted).filter((path) => isNamedIn(named, path));
  const folders = hasPattern ? withFolders(deleted.map(({ path }) => ({ path: parentOf(path) }))) : [];
  const all = [...suspects, ...folders];
  return all.length > MOST_SEARCHES || all.some((path) => findEntry(wholeIndex(), path) === null);
}

/** What such a file says decides whether a file that is not tracked, such as a generated model, is read. */
export function isIgnoreFile(path: string): boolean {
  return /(?:^|\/)\.gitignore$/.test(path);
}

function withFolders(files: readonly { readonly path: string }[]): string[] {
  const paths = new Set<string>();
  for (let { path } of files) for (; path !== "" && !paths.has(path); path = parentOf(path)) paths.add(path);
  return [...paths];
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

function isNamedIn(lowerCaseText: string, path: string): boolean {
  return lowerCaseText.includes(path.slice(path.lastIndexOf("/") + 1).toLowerCase());
}

/** Returns the texts of all the entries as one string, in lower case. */
function textOf(context: GitContext, entries: readonly IndexEntry[]): string {
  if (entries.length === 0) return "";
  return gitSync(context, ["cat-file", "--batch="], entries.map(({ id }) => `${id}\n`).join("")).toLowerCase();
}
