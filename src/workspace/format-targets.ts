// Finds the files that `trlc fmt` is to format, and the style of each.

import path from "node:path";
import type { SnapshotFile } from "../engine/snapshot.ts";
import { isFormattable } from "../format/format.ts";
import { DEFAULT_STYLE, type Style } from "../format/style.ts";
import { groupBy } from "../model/group-by.ts";
import { parseConfig } from "./config.ts";
import { isWithin, locate, relativePath } from "./paths.ts";
import { loadProjects, nearestConfig } from "./projects.ts";
import { defaultRequest, type Request } from "./request.ts";
import type { FileSource } from "./source.ts";
import { UsageError } from "./usage-error.ts";

export interface FormatRequest extends Pick<Request, "cwd" | "operands" | "config"> {
  /** Leaves out the named files that no project of their configuration checks. */
  readonly onlyConfigured: boolean;
}

export interface FormatTargets {
  /** No file occurs twice. Those that cannot be read are among them. */
  readonly groups: readonly { readonly style: Style; readonly files: readonly SnapshotFile[] }[];
  readonly notes: readonly string[];
}

/**
 * A named path takes the configuration nearest to it. A named file is formatted wherever it lies. Of a named folder,
 * the files that the configuration checks are formatted, or all if it checks none. Throws a `UsageError`.
 */
export function findFormatTargets(request: FormatRequest, source: FileSource): FormatTargets {
  const { cwd, operands, onlyConfigured } = request;
  const notes = new Set<string>();
  const load = (settings: Partial<Request>): SnapshotFile[] => {
    const loaded = loadProjects({ ...defaultRequest(cwd), baseline: false, versionRules: false, ...settings }, source);
    if (loaded.kind === "error") throw new UsageError(loaded.message);
    for (const note of loaded.notes) notes.add(note);
    return loaded.projects.flatMap(({ snapshot }) => snapshot.files.filter(({ include }) => !include));
  };
  const realPaths = new Set<string>();
  const groupOf = (config: string | null, files: readonly SnapshotFile[]): FormatTargets["groups"][number] => ({
    style: loadStyle(config, cwd, source),
    files: files.filter(({ path, key, content }) => {
      const isTarget = content.kind === "text" ? isFormattable(path) : !path.endsWith(".trlc.md");
      return isTarget && realPaths.size < realPaths.add(source.realPath(key)).size;
    }),
  });

  if (operands.length === 0) {
    const groups = [groupOf(configFor(cwd, request, source), load({ config: request.config }))];
    return { groups, notes: [...notes] };
  }
  const named = operands.map((typed) => {
    const { absolute } = locate(cwd, typed, source);
    const isFolder = source.kind(absolute) === "folder";
    const config = configFor(isFolder ? absolute : path.dirname(absolute), request, source);
    return { typed, absolute, isFolder, config };
  });
  const groups = [...groupBy(named, ({ config }) => config ?? "")].map(([key, paths]) => {
    const config = key === "" ? null : key;
    const needsProjects = config !== null && (onlyConfigured || paths.some(({ isFolder }) => isFolder));
    const configured = (needsProjects ? load({ config: relativePath(cwd, config) }) : []).map((file) => ({
      file,
      real: source.realPath(file.key),
    }));
    const files = paths.flatMap(({ typed, absolute, isFolder }) => {
      const real = source.realPath(absolute);
      const within = configured.filter((each) => isWithin(each.file.key, absolute) || isWithin(each.real, real));
      const isFiltered =
        needsProjects && source.kind(absolute) !== "absent" && (onlyConfigured || (isFolder && within.length > 0));
      return isFiltered ? within.map(({ file }) => file) : load({ operands: [typed], appliesConfigItself: true });
    });
    return groupOf(config, files);
  });
  return { groups, notes: [...notes] };
}

/** Returns the absolute path of the configuration that holds for a folder. */
export function configFor(folder: string, { cwd, config }: FormatRequest, source: FileSource): string | null {
  if (config !== null) return locate(cwd, config, source).absolute;
  return nearestConfig(folder, source) ?? nearestConfig(cwd, source);
}

/** Reads only the style, so that formatting one file does not walk a whole project. Throws a `UsageError`. */
export function loadStyle(config: string | null, cwd: string, source: FileSource): Style {
  if (config === null) return DEFAULT_STYLE;
  const name = relativePath(cwd, config);
  if (source.kind(config) === "absent") throw new UsageError(`--config: ${name} does not exist`);
  const content = source.read(config);
  if (content.kind === "unreadable") throw new UsageError(`${name}: ${content.message}`);
  return parseConfig(content.text, name).top.format ?? DEFAULT_STYLE;
}
