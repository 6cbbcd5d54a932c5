// Shows a change to a file as a unified diff, which `git apply` and `patch -p1` accept.

import { diffArrays, FILE_HEADERS_ONLY, formatPatch, type StructuredPatchHunk } from "diff";

const CONTEXT_LINES = 3;

// Comparing takes time with the square of the number of changes, so a file is compared in parts of about this many lines.
const PART_LINES = 20;

// A part with more changes than this, as after a change of indentation, is shown as replaced in one piece.
const MOST_CHANGES = 1000;

/** The texts are as they are on the disk, with their own line ends. `after` is null for a file that is deleted. */
export function patchOf(path: string, before: string, after: string | null): string {
  const hunks = hunksOf(markedLines(linesOf(before), linesOf(after ?? "")));
  const name = path.replace(/^(?:\.\/)+/, "");
  const names = { oldFileName: `a/${name}`, newFileName: after === null ? "/dev/null" : `b/${name}` };
  return formatPatch({ ...names, oldHeader: undefined, newHeader: undefined, hunks }, FILE_HEADERS_ONLY);
}

function linesOf(text: string): string[] {
  return text.match(/[^\n]*\n|[^\n]+/g) ?? [];
}

/** Lists the lines of both texts, each after a space, a minus or a plus. */
function markedLines(before: readonly string[], after: readonly string[]): string[] {
  const marked: string[] = [];
  let [from, otherFrom] = [0, 0];
  for (const [to, otherTo] of partEnds(before, after)) {
    const [old, fresh] = [before.slice(from, to), after.slice(otherFrom, otherTo)];
    const changes = diffArrays(old, fresh, { maxEditLength: MOST_CHANGES }) ?? [
      { value: old, removed: true, added: false },
      { value: fresh, removed: false, added: true },
    ];
    for (const { value, added, removed } of changes) {
      for (const line of value) marked.push((added ? "+" : removed ? "-" : " ") + line);
    }
    [from, otherFrom] = [to, otherTo];
  }
  return marked;
}

/** Parts end before a line that occurs once in each text, apart from its indentation. */
function* partEnds(before: readonly string[], after: readonly string[]): Generator<[number, number]> {
  const [inBefore, inAfter] = [uniqueLines(before), uniqueLines(after)];
  let [last, otherLast] = [0, 0];
  for (const [line, index] of inBefore) {
    const other = inAfter.get(line) ?? -1;
    if (index < last + PART_LINES || other <= otherLast) continue;
    yield ([last, otherLast] = [index, other]);
  }
  yield [before.length, after.length];
}

/** Maps each line to its index, or to -1 if it is repeated. */
function uniqueLines(lines: readonly string[]): Map<string, number> {
  const indices = new Map<string, number>();
  lines.forEach((line, index) => indices.set(line.trim(), indices.has(line.trim()) ? -1 : index));
  return indices;
}

function hunksOf(marked: readonly string[]): StructuredPatchHunk[] {
  const hunks: StructuredPatchHunk[] = [];
  let hunk: StructuredPatchHunk | undefined;
  let [oldStart, newStart] = [1, 1];
  marked.forEach((line, index) => {
    const near = marked.slice(Math.max(0, index - CONTEXT_LINES), index + CONTEXT_LINES + 1);
    const [isOld, isNew] = [Number(!line.startsWith("+")), Number(!line.startsWith("-"))];
    if (near.every((each) => each.startsWith(" "))) {
      hunk = undefined;
    } else {
      if (hunk === undefined) hunks.push((hunk = { oldStart, oldLines: 0, newStart, newLines: 0, lines: [] }));
      hunk.lines.push(...(line.endsWith("\n") ? [line.slice(0, -1)] : [line, "\\ No newline at end of file"]));
      hunk.oldLines += isOld;
      hunk.newLines += isNew;
    }
    oldStart += isOld;
    newStart += isNew;
  });
  return hunks;
}
