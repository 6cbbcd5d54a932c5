// Words what `trlc init` has chosen, and what to do next.

import { listSome } from "../report/list-some.ts";
import { count } from "../report/text.ts";
import { projectName } from "../workspace/inference/tables.ts";
import { relativePath } from "../workspace/paths.ts";
import { type Choices, optionalRules } from "./config-text.ts";
import type { Plan } from "./plan.ts";

// The file lists every project and exclusion. The terminal shows this many of each.
const MOST_LINES = 8;

export function describeChoices({ projects, tables, excluded }: Plan, choices: Choices): string[] {
  const { root, missing, versionComponent } = choices;
  const shown = (entry: { readonly path: string }): string => relativePath(root, entry.path);
  const projectLines = projects.map(({ folder, files }, index) => {
    const include = tables[index]?.include.map(shown) ?? [];
    const name = projects.length === 1 ? "One project" : `Project ${projectName(folder, root)}`;
    return `${name}: ${count(files.length, "file")}${include.length === 0 ? "" : `, including ${listSome(include)}`}`;
  });
  const exclusionLines = excluded.map((entry) => `Excluded ${shown(entry)} (${entry.reason ?? ""})`);
  return [
    ...shortened(projectLines, "more project"),
    ...shortened(exclusionLines, "more exclusion"),
    "What git ignores is left out, unless it is included.",
    `Optional rules: ${optionalRules(choices).join(", ")}`,
    ...(versionComponent === null ? [] : ["Your objects have versions: uncomment [versions] to have them checked."]),
    ...missing.map((name) => `No file here declares the package ${name}.`),
  ];
}

function shortened(lines: readonly string[], noun: string): readonly string[] {
  if (lines.length <= MOST_LINES) return lines;
  return [...lines.slice(0, MOST_LINES - 1), `... and ${count(lines.length - MOST_LINES + 1, noun)}`];
}

/** Where the configuration lies in its repository. */
export type Place = "top" | "subfolder" | "no repository";

export interface State {
  readonly missing: readonly string[];
  /** Some error cannot be recorded in a baseline. */
  readonly isBlocked: boolean;
  readonly hasDiagnostics: boolean;
  readonly place: Place;
  /** The paths that were written. */
  readonly written: readonly string[];
}

export function describeNextSteps({ missing, isBlocked, hasDiagnostics, place, written }: State): string[] {
  const steps: [command: string, purpose: string][] = [];
  if (hasDiagnostics) steps.push(["trlc baseline", "set today's errors aside (trlc check lists them)"]);
  if (place === "no repository") steps.push(["git init", "the hook needs a repository"]);
  steps.push([`git add ${[...written, ...(hasDiagnostics ? ["trlc-baseline.json"] : [])].join(" ")}`, ""]);
  steps.push(["trlc hook install", "check every commit"]);
  const first =
    missing.length > 0
      ? `Next, check out the model that declares ${listSome(missing)}, and name it in trlc.toml, as in\n` +
        '  include = ["../other-repository/model"]\nThen:'
      : isBlocked
        ? "Next, mend the errors above, which stop files from being read. No baseline can hold them. Then:"
        : "Next:";
  return [
    first,
    ...steps.map(([command, purpose]) => `  ${command.padEnd(20)}${purpose && `# ${purpose}`}`.trimEnd()),
    ...(place === "subfolder"
      ? ["The hook reads only the trlc.toml at the top of the repository: run trlc init there."]
      : []),
  ];
}
