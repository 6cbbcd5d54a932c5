// Compares two texts word by word.

import { diffArrays } from "diff";
import type { Words } from "./types.ts";

// A shorter text is easier to read whole, before and after.
const SHORTEST_TEXT = 24;
// The time grows with the square of the number of changed words, and a text with more changes is a new one.
const MAX_CHANGED_WORDS = 1000;

// A word, a run of white space, or any other character. Scripts without spaces are compared by character.
const TOKEN =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{N}\p{M}_])+|\s+|./gsu;

/** Lists the words of a text, without white space and punctuation. */
export function wordsOf(text: string): string[] {
  return (text.match(TOKEN) ?? []).filter((token) => /[\p{L}\p{N}]/u.test(token));
}

/** Returns undefined if a word diff would not help. */
export function diffWords(before: string, after: string): Words[] | undefined {
  const isShort = (text: string): boolean => text.length < SHORTEST_TEXT && !text.includes("\n");
  if (isShort(before) && isShort(after)) return undefined;
  const parts = diffArrays(before.match(TOKEN) ?? [], after.match(TOKEN) ?? [], { maxEditLength: MAX_CHANGED_WORDS });
  if (parts === undefined) return undefined;

  const words: Words[] = [];
  let [removed, added] = ["", ""];
  const endChange = (): void => {
    if (removed !== "") words.push({ change: "removed", text: removed });
    if (added !== "") words.push({ change: "added", text: added });
    [removed, added] = ["", ""];
  };
  parts.forEach((part, index) => {
    const text = part.value.join("");
    // The space between two changed words joins them into one change.
    const isGap = text === " " && index > 0 && index < parts.length - 1;
    if (!part.added && !part.removed && !isGap) {
      endChange();
      words.push({ change: "same", text });
      return;
    }
    if (!part.added) removed += text;
    if (!part.removed) added += text;
  });
  endChange();
  return words;
}
