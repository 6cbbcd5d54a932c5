// Chooses the errors that a diff shows. In a repository with old errors, the full list would bury the changes.

import type { Diff, ReadingError } from "../diff/types.ts";
import { groupBy } from "../model/group-by.ts";
import { count } from "./text.ts";

interface ShownErrors {
  /** The errors that differ between the sides, and those of the files that were not compared. */
  readonly listed: readonly ReadingError[];
  /** One sentence that counts the others, if there are any. */
  readonly rest: readonly string[];
}

export function shownErrors({ errors, uncompared }: Diff): ShownErrors {
  const doubted = new Set(uncompared.map(({ name }) => name));
  const inComparedFiles = errors.filter(({ file }) => !doubted.has(file));
  // Lines shift with every edit, so they do not tell errors apart.
  const alike = [...groupBy(inComparedFiles, ({ file, message }) => JSON.stringify([file, message])).values()];
  const shared = new Set(
    alike.filter((group) => group.filter(({ side }) => side === "before").length * 2 === group.length).flat(),
  );
  return {
    listed: errors.filter((error) => !shared.has(error)),
    rest: shared.size === 0 ? [] : [`Not listed: ${count(shared.size / 2, "error")} that both sides have.`],
  };
}
