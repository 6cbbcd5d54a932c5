// Finds something to edit in any project. Each call of an edit gives a text that was never seen before.

import fs from "node:fs";
import path from "node:path";

export interface Edit {
  readonly file: string;
  readonly next: () => string;
}

let serial = 0;

function filesOf(folder: string, ending: string): { file: string; text: string }[] {
  const names = fs.readdirSync(folder, { recursive: true, encoding: "utf8" }).filter((name) => name.endsWith(ending));
  return names
    .sort()
    .map((name) => ({ file: path.join(folder, name), text: fs.readFileSync(path.join(folder, name), "utf8") }));
}

/** Types into a string in the middle of the largest requirement file. */
export function objectEdit(folder: string): Edit | undefined {
  const [largest] = filesOf(folder, ".trlc").sort((a, b) => b.text.length - a.text.length);
  if (largest === undefined) return undefined;
  const strings = [...largest.text.matchAll(/= *(?:'''|"""|")/g)];
  const middle = strings.at(strings.length >> 1);
  if (middle === undefined) return undefined;
  const offset = middle.index + middle[0].length;
  const [before, after] = [largest.text.slice(0, offset), largest.text.slice(offset)];
  return { file: largest.file, next: () => `${before}${++serial} ${after}` };
}

/** Raises the largest number that stands in a check that is not fatal. */
export function checkEdit(folder: string): Edit | undefined {
  const numbers = filesOf(folder, ".rsl").flatMap(({ file, text }) =>
    Array.from(text.matchAll(/(?<=\s)\d+(?=[ ,][^\n"]*\b(?:error|warning) ")/g), (match) => ({ file, text, match })),
  );
  const largest = numbers.sort((a, b) => Number(b.match[0]) - Number(a.match[0])).at(0);
  if (largest === undefined) return undefined;
  const { file, text, match } = largest;
  const [before, after] = [text.slice(0, match.index), text.slice(match.index + match[0].length)];
  return { file, next: () => `${before}${Number(match[0]) + ++serial}${after}` };
}
