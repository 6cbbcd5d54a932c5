import { attributesOf } from "./queries.ts";
import { git, records, type GitContext } from "./run.ts";

/** How a checkout changes a file. A change of line ends alone is none, as that never changes an answer. */
export interface Conversion {
  /** The attributes that steer it, as a line of `.gitattributes` gives them. */
  readonly attributes: string;
  readonly filter: Filter | null;
  /** All that the result depends on, besides the blob and its path. */
  readonly recipe: string;
}

/** A program that git runs on a file as it checks it out, such as that of Git LFS or git-crypt. */
export interface Filter {
  /** The key of git's configuration that holds the command: `filter.NAME.process` or `filter.NAME.smudge`. */
  readonly key: string;
  readonly command: string;
}

const STEERING = ["filter", "working-tree-encoding", "ident", "text", "eol", "crlf"];

/**
 * Returns the conversion of each of the paths that a checkout would not write as it is stored. The attribute files are
 * those of the index.
 */
export async function conversionsOf(
  repository: GitContext,
  paths: readonly string[],
): Promise<Map<string, Conversion>> {
  const conversions = new Map<string, Conversion>();
  if (paths.length === 0) return conversions;
  const { args, input } = attributesOf(paths);
  const fields = records(await git(repository, args, input));
  const byPath = new Map<string, Map<string, string>>();
  for (let i = 0; i < fields.length; i += 3) {
    const [path = "", name = "", value = ""] = fields.slice(i, i + 3);
    if (STEERING.includes(name)) byPath.set(path, (byPath.get(path) ?? new Map<string, string>()).set(name, value));
  }

  let settings: Map<string, string> | undefined;
  for (const [path, values] of byPath) {
    const driver = values.get("filter");
    const filter = driver === undefined ? null : filterOf(driver, (settings ??= await settingsOf(repository)));
    const isOn = (name: string): boolean => (values.get(name) ?? "unset") !== "unset";
    if (filter === null && !isOn("ident") && !isOn("working-tree-encoding")) continue;
    const attributes = Array.from(values, ([name, value]) => spell(name, value)).join(" ");
    conversions.set(path, { attributes, filter, recipe: `${attributes}\0${filter?.key}\0${filter?.command}` });
  }
  return conversions;
}

/** Returns git's configuration. Of several values for a key, the last counts. */
export async function settingsOf(repository: GitContext): Promise<Map<string, string>> {
  const settings = records(await git(repository, ["config", "-z", "--list"]));
  return new Map(
    settings.map((setting) => {
      const end = setting.indexOf("\n");
      return end < 0 ? [setting, "true"] : [setting.slice(0, end), setting.slice(end + 1)];
    }),
  );
}

function filterOf(driver: string, settings: ReadonlyMap<string, string>): Filter | null {
  const key = `filter.${driver}.${settings.has(`filter.${driver}.process`) ? "process" : "smudge"}`;
  const command = settings.get(key)?.trim() ?? "";
  // A filter that only cleans files usually has cat as its other half.
  return command === "" || command === "cat" ? null : { key, command };
}

function spell(name: string, value: string): string {
  if (value === "set") return name;
  return value === "unset" ? `-${name}` : `${name}=${value}`;
}
