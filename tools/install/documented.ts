// Reads the commands that the docs print, so that the tests run exactly those.

import type { Tokens } from "marked";
import { fencesOf, tokensOf } from "../../test/docs/pages.ts";

const PAGE = "docs/install.md";

/** Returns the command in the row of the table of routes that starts with `source`. */
export function installCommand(source: string): string {
  const rows = tokensOf(PAGE)
    .filter((token): token is Tokens.Table => token.type === "table")
    .flatMap((table) => table.rows);
  const command = rows.find(([first]) => first?.text === source)?.[1]?.text;
  if (command === undefined) throw new Error(`${PAGE} has no route from "${source}"`);
  return command.replaceAll("`", "");
}

/** Returns the commands that unpack and start the archive. */
export function archiveCommands(): string {
  const fence = fencesOf(PAGE).find(({ text }) => text.startsWith("tar "));
  if (fence === undefined) throw new Error(`${PAGE} does not say how to unpack the archive`);
  return fence.text;
}
