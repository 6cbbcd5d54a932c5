// Decides what errors keep from being compared. A declaration that an error hides must not be taken for removed.

import type { Uncompared } from "./types.ts";

/** A file with an error that kept a part of it from being read. */
export interface FaultyFile {
  readonly path: string;
  /** The text is null if the file cannot be read at all. */
  readonly text: string | null;
}

export class Doubts {
  readonly #faulty: Readonly<Record<"before" | "after", ReadonlyMap<string, FaultyFile>>>;
  readonly #words = new Map<FaultyFile, ReadonlySet<string>>();
  readonly #reasons = new Map<string, string>();

  /** The files are given by key. */
  constructor(before: ReadonlyMap<string, FaultyFile>, after: ReadonlyMap<string, FaultyFile>) {
    this.#faulty = { before, after };
  }

  get uncompared(): Uncompared[] {
    return Array.from(this.#reasons, ([name, reason]) => ({ name, reason }));
  }

  add(name: string, reason: string): void {
    if (!this.#reasons.has(name)) this.#reasons.set(name, reason);
  }

  /** Tells whether a declaration that `side` lacks may stand in text that could not be read, and if so records that. */
  mayHide(side: "before" | "after", qualifiedName: string, fileKey: string): boolean {
    const name = qualifiedName.slice(qualifiedName.lastIndexOf(".") + 1);
    const key = fileKey.replace(/\.md$/, "");
    const file = this.#faulty[side].get(key) ?? this.#faulty[side].get(`${key}.md`);
    if (file === undefined) return false;
    const words = this.#words.get(file) ?? new Set(file.text?.match(/\w+/g));
    this.#words.set(file, words);
    if (file.text !== null && !words.has(name)) return false;
    this.add(qualifiedName, `an error in ${file.path} may hide it ${side} the change`);
    return true;
  }
}

/** Completes "it has an error". */
export function when(before: boolean, after: boolean): string {
  return `${before && after ? "before and after" : before ? "before" : "after"} the change`;
}
