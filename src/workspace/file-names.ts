// What a folder walk can tell from a name alone.

export type FileKind = "model" | "requirements" | "markdown" | "checks";

/** Returns the kind of file that a folder walk takes this name for, or null if the walk ignores the name. */
export function fileKindOf(name: string): FileKind | null {
  if (name.endsWith(".trlc.md")) return "markdown";
  // Dots at the start begin no extension.
  const extension = /^\.*[^.].*\.(rsl|trlc|check)$/s.exec(name)?.[1];
  if (extension === undefined) return null;
  return extension === "rsl" ? "model" : extension === "trlc" ? "requirements" : "checks";
}

/** Whether the name has the ending of a TRLC file in any letter case. A walk takes only some of these names. */
export function looksLikeTrlc(name: string): boolean {
  return /\.(?:rsl|trlc|trlc\.md)$/i.test(name);
}

/** Whether a walk passes a subfolder of this name by. It is still entered if it is named. */
export function isSkippedFolder(name: string, enterBazelFolders: boolean): boolean {
  return name === ".git" || name === "node_modules" || (!enterBazelFolders && name.startsWith("bazel-"));
}

export function holdsObjects(kind: FileKind): boolean {
  return kind === "requirements" || kind === "markdown";
}
