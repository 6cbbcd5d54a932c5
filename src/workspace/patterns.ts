// The patterns of `paths`, `include` and `exclude`, such as `req/**/*.trlc`.

import { LRUCache } from "lru-cache";
import path from "node:path";
import type { Word } from "./config.ts";
import { messageOf } from "./errors.ts";
import { loadPicomatch } from "./load-picomatch.cjs";
import { asPrefix, isWithin, locate, relativePath } from "./paths.ts";
import type { FileSource } from "./source.ts";

export interface Pattern {
  /** The absolute folder that the pattern names before its first wildcard. */
  readonly base: string;
  /** The rest of the pattern. */
  readonly glob: string;
  /** Whether the pattern matches this absolute path itself. */
  readonly matches: (absolute: string) => boolean;
  /** Whether anything in this folder can match. The folder lies below `base`. */
  readonly reachesInto: (folder: string) => boolean;
}

const WILDCARD = /[*?]|\[.+\]|\{.*(?:,|\.\.).*\}|[+@!]\(.*\)/s;
const EXTENDED_GLOB = /[*?+@!]\(/;

// A watch loads the same few patterns again after every save.
const compiled = new LRUCache<string, RegExp>({ max: 1000 });

export function hasWildcard(text: string): boolean {
  return WILDCARD.test(text);
}

/** `folder` is where a relative pattern starts. */
export function patternOf({ text, refuse }: Word, folder: string, source: FileSource): Pattern {
  const written = (path.sep === "/" ? text : text.replaceAll("\\", "/")).replace(/\/+$/, "");
  const cut = written.lastIndexOf("/", Math.max(0, written.search(WILDCARD))) + 1;
  const base = locate(folder, written.slice(0, cut) || ".", source).absolute;
  const glob = written.slice(cut).normalize();
  if (glob.split("/").includes("..")) refuse(`${text}: ".." cannot follow a wildcard`);
  let expression: RegExp;
  try {
    expression = compile(glob);
  } catch (error) {
    return refuse(`${text} is not a valid pattern: ${messageOf(error)}`);
  }

  const prefix = asPrefix(base);
  const below = (absolute: string): string => absolute.slice(prefix.length).replaceAll(path.sep, "/");
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  // A pattern that begins with "**" means anywhere, and a project may reach out of its folder, as with "../shared".
  const isAnywhere = written.startsWith("**/");
  return {
    base,
    glob,
    matches(absolute) {
      if (absolute.startsWith(prefix)) return expression.test(below(absolute).normalize());
      if (!isAnywhere || isWithin(base, absolute)) return false;
      return expression.test(
        relativePath(base, absolute)
          .replace(/^(?:\.\.\/)+/, "")
          .normalize(),
      );
    },
    reachesInto: (inner) => below(inner).split("/").length < depth,
  };
}

/** Whether the pattern matches the path, or a folder that it lies in. */
export function covers(pattern: Pattern, absolute: string): boolean {
  const parent = path.dirname(absolute);
  return parent !== absolute && (pattern.matches(absolute) || covers(pattern, parent));
}

function compile(glob: string): RegExp {
  let expression = compiled.get(glob);
  if (expression === undefined) {
    // The library would take the brackets in "docs (old)" for a group.
    const escaped = EXTENDED_GLOB.test(glob) ? glob : glob.replace(/(?<!\\)[()|]/g, "\\$&");
    // Without `debug`, a pattern that cannot be compiled would match nothing, and say nothing.
    expression = loadPicomatch().makeRe(escaped, { dot: true, posix: true, nonegate: true, debug: true });
    compiled.set(glob, expression);
  }
  return expression;
}
