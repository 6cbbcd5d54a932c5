import { attributesOf } from "./queries.ts";
import { git, records, type GitContext } from "./run.ts";

/** How a checkout changes a file. Line ends are left aside, as they never change an answer. */
export interface Conversion {
  /** All of the attributes and the configuration that the result depends on. */
  readonly recipe: string;
  /** Whether a filter program takes part, such as that of Git LFS or git-crypt. */
  readonly filtered: boolean;
}

/** Returns the conversion of each of the paths that a checkout would not write as it is stored. */
export async function conversionsOf(
  repository: GitContext,
  paths: readonly string[],
): Promise<Map<string, Conversion>> {
  const conversions = new Map<string, Conversion>();
  if (paths.length === 0) return conversions;
  const { args, input } = attributesOf(paths);
  const fields = records(await git(repository, args, input));
  let settings: string[] | undefined;
  for (let i = 0; i < fields.length; i += 3) {
    const [path = "", attribute = "", value = ""] = fields.slice(i, i + 3);
    let step = "";
    if (attribute === "filter") {
      settings ??= records(await git(repository, ["config", "-z", "--list"]));
      const programs = [`filter.${value}.smudge\n`, `filter.${value}.process\n`];
      step = settings.filter((setting) => programs.some((program) => setting.startsWith(program))).join("\0");
    } else if ((attribute === "working-tree-encoding" || attribute === "ident") && value !== "unset") {
      step = `${attribute}=${value}`;
    }
    if (step === "") continue;
    const { recipe = "", filtered = false } = conversions.get(path) ?? {};
    conversions.set(path, { recipe: `${recipe}${step}\0`, filtered: filtered || attribute === "filter" });
  }
  return conversions;
}
