// Writes out the trlc.toml that `trlc init` has chosen.

import { printTables, type ProjectTable, tomlString } from "../workspace/inference/tables.ts";

export interface Choices {
  readonly root: string;
  readonly tables: readonly ProjectTable[];
  /** The packages that are needed, and that no file declares. */
  readonly missing: readonly string[];
  readonly isFormatted: boolean;
  /** The component that holds the version of an object, if the models have one. */
  readonly versionComponent: string | null;
}

export function optionalRules({ isFormatted }: Pick<Choices, "isFormatted">): string[] {
  return ["unanchored_pattern", "vcg-unsatisfiable-type", ...(isFormatted ? ["unformatted"] : [])];
}

export function printConfig(choices: Choices): string {
  const { root, tables, isFormatted, versionComponent } = choices;
  const lines = [
    "# The settings of trlc, for the command line, the git hook and editors.",
    "",
    "# What git ignores is read only where `paths` or `include` names it.",
    "gitignore = true",
    "",
    "# Rules that are off unless they are named. `trlc explain TAG` describes each.",
    ...(isFormatted ? [] : ['# After running `trlc fmt`, add "unformatted" to keep the files that way.']),
    `enable = [${optionalRules(choices).map(tomlString).join(", ")}]`,
  ];
  if (tables.length > 1) {
    lines.push("", "# These folders declare the same names, so each is checked as a project of its own.");
  }
  lines.push(...printTables(tables, root));
  if (versionComponent !== null) {
    lines.push(
      "",
      "# Uncomment this to demand a higher version with each change, and links that name the current version.",
      "# [versions]",
      `# component = ${tomlString(versionComponent)}`,
    );
  }
  return `${lines.join("\n")}\n`;
}
