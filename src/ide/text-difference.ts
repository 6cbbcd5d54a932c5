import { diffArrays } from "diff";
import type { TextEdit } from "../diagnostics/diagnostic.ts";

// The time to compare grows with the square of the lines that differ. Past this many, the text is replaced as a whole.
const MAX_CHANGED_LINES = 1_000;

/** Returns edits that replace only the lines that differ, so that an editor keeps its cursor and its marks. */
export function editsBetween(before: string, after: string): TextEdit[] {
  const linesOf = (text: string): string[] => text.split(/(?<=\n)/);
  const changes = diffArrays(linesOf(before), linesOf(after), { maxEditLength: MAX_CHANGED_LINES });
  if (changes === undefined) return [{ start: 0, end: before.length, text: after }];

  const edits: TextEdit[] = [];
  let offset = 0;
  for (const { value, added, removed } of changes) {
    const [start, text] = [offset, value.join("")];
    if (!added) offset += text.length;
    if (!added && !removed) continue;
    const touching = edits.at(-1)?.end === start ? edits.pop() : undefined;
    edits.push({ start: touching?.start ?? start, end: offset, text: (touching?.text ?? "") + (added ? text : "") });
  }
  return edits;
}
