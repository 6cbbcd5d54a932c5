// Looks up the paths and patterns that the arguments and the configuration name.

import path from "node:path";
import type { Word } from "./config.ts";
import { fileKindOf } from "./file-names.ts";
import { isWithin, locate, type NamedPath } from "./paths.ts";
import { covers, hasWildcard, type Pattern, patternOf } from "./patterns.ts";
import type { FileSource } from "./source.ts";

export interface Lookup {
  readonly source: FileSource;
  /** A path that is found missing is added here, as the answer changes once it exists. */
  readonly inputs: string[];
}

/** A file or folder at which the search for a project's files starts. */
export interface Root extends NamedPath {
  /** If set, only what it covers is taken from the folder. `word` is refused if that is nothing. */
  readonly filter?: { readonly pattern: Pattern; readonly word: Word };
}

export interface Exclusions {
  /** Absolute paths. They need not exist. */
  readonly paths: ReadonlySet<string>;
  readonly patterns: readonly Pattern[];
}

/** Whether an exclusion names the path, or a folder that it lies in. */
export function isExcluded(absolute: string, { paths, patterns }: Exclusions): boolean {
  return [...paths].some((outer) => isWithin(absolute, outer)) || patterns.some((each) => covers(each, absolute));
}

/** Takes the entries of `exclude`. One that matches nothing is fine, as `build` is missing from a fresh clone. */
export function exclusionsOf(words: readonly Word[], base: string, source: FileSource): Exclusions {
  const paths = new Set<string>();
  const patterns: Pattern[] = [];
  for (const word of words) {
    const pattern = patternIn(word, base, source);
    if (pattern === null) paths.add(locate(base, word.text, source).absolute);
    else patterns.push(pattern);
  }
  return { paths, patterns };
}

/** Takes an entry of `paths` or `include`. `asPath` looks it up if it is no pattern. */
export function configuredRoot(word: Word, base: string, lookup: Lookup, asPath: typeof existing): Root {
  const pattern = patternIn(word, base, lookup.source);
  if (pattern === null) return asPath(word, base, lookup);
  if (lookup.source.kind(pattern.base) !== "folder") {
    lookup.inputs.push(pattern.base);
    word.refuse(`${word.text} matches nothing`);
  }
  return { typed: word.text, absolute: pattern.base, filter: { pattern, word } };
}

/** Returns null for an entry that is a path: one without a wildcard, or one that exists as it is written. */
function patternIn(word: Word, base: string, source: FileSource): Pattern | null {
  const { text } = word;
  const mistake = text.startsWith("!") ? '; "!" does not negate, so use exclude or include' : adviceOnSlashes(text);
  if (mistake === "" && !hasWildcard(text)) return null;
  if (source.kind(locate(base, text, source).absolute) !== "absent") return null;
  return mistake === "" ? patternOf(word, base, source) : word.refuse(`${text} does not exist${mistake}`);
}

export function existing(word: Word, base: string, lookup: Lookup): NamedPath {
  const absolute = present(word, base, lookup);
  if (lookup.source.kind(absolute) === "dangling link") {
    lookup.inputs.push(absolute);
    word.refuse(`${word.text} is a symbolic link to something that does not exist`);
  }
  return { typed: word.text, absolute };
}

export function includable(word: Word, base: string, lookup: Lookup): NamedPath {
  const named = existing(word, base, lookup);
  const kind = fileKindOf(path.basename(named.absolute));
  if ((kind !== null && kind !== "checks") || lookup.source.kind(named.absolute) === "folder") return named;
  lookup.inputs.push(named.absolute);
  return word.refuse(`${word.text} is neither a folder nor a TRLC file`);
}

/** Unlike `existing`, it accepts a link that leads nowhere, since that can be excluded. */
export function present(word: Word, base: string, { source, inputs }: Lookup): string {
  const { text } = word;
  if (text === "") word.refuse("a path cannot be empty");
  const { absolute } = locate(base, text, source);
  if (source.kind(absolute) !== "absent") return absolute;
  inputs.push(absolute);
  return word.refuse(
    `${text} does not exist${/[*?]/.test(text) ? "; wildcards are not expanded" : adviceOnSlashes(text)}`,
  );
}

function adviceOnSlashes(typed: string): string {
  // TOML reads the backslash of "a\req" or "a\tests" as an escape. One before a bracket escapes it in a pattern.
  const hasBackslash = /[\b\t\n\f\r]/.test(typed) || (path.sep === "/" && /\\(?![[\]{}()])/.test(typed));
  return hasBackslash ? "; write paths with /, not \\" : "";
}
