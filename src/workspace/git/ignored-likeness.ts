// Judges whether one TRLC file is plainly a version of another. It reads the texts loosely, since a stale copy need
// not parse.

import path from "node:path";
import { memoize } from "../../engine/cache/memoize.ts";
import { groupBy } from "../../model/group-by.ts";
import type { Content } from "../../syntax/content.ts";

/** The names that a file declares and imports. */
export interface Sketch {
  readonly package: string | null;
  readonly imports: readonly string[];
  /** The names of its record objects, or of its types. */
  readonly declared: ReadonlySet<string>;
}

/** A file under the path that git gives it. */
export interface SketchedFile {
  readonly path: string;
  readonly sketch: Sketch;
}

const COMMENT_OR_STRING = /\/\/.*|\/\*[^]*?(?:\*\/|$)|'''[^]*?(?:'''|$)|"""[^]*?(?:"""|$)|"(?:\\"|[^"\n])*"?/g;
const TYPE = /\b(?:type|enum|tuple)\s+(\w+)/g;
const OBJECT = /\w\s+(\w+)\s*\{/g;

/** The folders and names in which editors, sync clients and merge tools keep other versions of a file. */
const KEPT_VERSION =
  /(?:^|\/)\.(?:history|stversions|ipynb_checkpoints|dropbox\.cache)\/|(?:\.sync-conflict-\d|conflicted copy|_(?:BACKUP|BASE|LOCAL|REMOTE)_\d+\.)[^/]*$/;

const sketches = {
  model: memoize((content: Content) => sketchOfCode(textOf(content), TYPE)),
  requirements: memoize((content: Content) => sketchOfCode(textOf(content), OBJECT)),
  markdown: memoize((content: Content) => sketchOfMarkdown(textOf(content))),
};

export function sketchOf(name: string, content: Content): Sketch {
  return sketches[name.endsWith(".rsl") ? "model" : name.endsWith(".md") ? "markdown" : "requirements"](content);
}

/** Whether the path alone shows that a tool keeps the file as another version of some file. */
export function isKeptVersion(relative: string): boolean {
  return KEPT_VERSION.test(relative);
}

/** Lists the names that the original could have: the file's own, and those without a mark such as `_old` or ` (2)`. */
export function originalNames(relative: string): string[] {
  const [, stem = "", ending = ""] = /^(.*?)(\.rsl|\.trlc|\.trlc\.md)$/s.exec(path.posix.basename(relative)) ?? [];
  const shorter = Array.from(stem.matchAll(/[ _.~(#-]/g), ({ index }) => [stem.slice(0, index), stem.slice(index + 1)]);
  return [stem, ...shorter.flat()].map((each) => each + ending);
}

/**
 * Returns a function that lists the files of which a copy is plainly a version. `filesNamed` is asked once for each
 * name, and its files are grouped by package, since thousands of files may be called `requirements.trlc`.
 */
export function originalFinder(filesNamed: (name: string) => SketchedFile[]): (copy: SketchedFile) => SketchedFile[] {
  const byName = new Map<string, Map<string | null, SketchedFile[]>>();
  return (copy) =>
    originalNames(copy.path).flatMap((name) => {
      const byPackage = byName.get(name) ?? groupBy(filesNamed(name), ({ sketch }) => sketch.package);
      byName.set(name, byPackage);
      const { package: own } = copy.sketch;
      const candidates = own === null ? [...byPackage.values()].flat() : (byPackage.get(own) ?? []);
      return candidates.filter((original) => isVersionOf(copy, original));
    });
}

function isVersionOf(copy: SketchedFile, original: SketchedFile): boolean {
  const { package: name, declared } = copy.sketch;
  const hasSameName = path.posix.basename(copy.path) === path.posix.basename(original.path);
  // A copy of a whole folder, such as build/req/a.trlc, repeats the original's path.
  const isMirrored = original.path.includes("/") && copy.path.endsWith(`/${original.path}`);
  // A copy has no package if it was cut short, or if it is a link whose target is gone.
  if (name !== original.sketch.package) return name === null && hasSameName;
  const shared = [...declared].filter((each) => original.sketch.declared.has(each)).length;
  return hasSameName ? shared > 0 || declared.size === 0 || isMirrored : shared * 2 > declared.size;
}

function textOf(content: Content): string {
  return content.kind === "text" ? content.text : "";
}

function sketchOfCode(text: string, declaration: RegExp): Sketch {
  const code = text.replace(COMMENT_OR_STRING, ";");
  return {
    package: /\bpackage\s+([\w.]+)/.exec(code)?.[1] ?? null,
    imports: namesIn(code, /\bimport\s+([\w.*]+)/g),
    declared: new Set(namesIn(code, declaration)),
  };
}

function sketchOfMarkdown(text: string): Sketch {
  return {
    package: /^# +([\w.]+)/m.exec(text)?.[1] ?? null,
    imports: namesIn(text, /^import +([\w.*]+)/gm),
    declared: new Set(namesIn(text, /^### +(.*\S)/gm)),
  };
}

function namesIn(text: string, expression: RegExp): string[] {
  return Array.from(text.matchAll(expression), ([, name = ""]) => name);
}
