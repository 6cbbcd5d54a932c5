import type { Baseline } from "../diagnostics/baseline.ts";
import { baselinePathBeside, loadBaseline } from "./load-baseline.ts";
import path from "node:path";
import type { CheckOptions, Snapshot } from "../engine/snapshot.ts";
import { conflictIn } from "../syntax/accidents.ts";
import { type Config, parseConfig, type Settings, type Word } from "./config.ts";
import { discover, type Surroundings } from "./discover.ts";
import { createWorkTrees } from "./git/work-trees.ts";
import {
  configuredRoot,
  exclusionsOf,
  existing,
  includable,
  isExcluded,
  type Lookup,
  present,
  type Root,
} from "./named-paths.ts";
import { Omissions } from "./omissions.ts";
import { locate, type NamedPath, relativePath } from "./paths.ts";
import type { Request } from "./request.ts";
import type { Scope } from "./scope.ts";
import type { FileSource } from "./source.ts";
import { describeUnknownTag, TAGS } from "./tags.ts";
import { type ErrorPlace, UsageError } from "./usage-error.ts";
import { type VersionSettings, versionSettings } from "./versions.ts";

export const CONFIG_NAME = "trlc.toml";

export type Loaded =
  | {
      readonly kind: "projects";
      readonly projects: readonly LoadedProject[];
      readonly inputs: Inputs;
      /** What was left out or not applied, and why. A command prints each as `trlc: note: NOTE`. None is repeated. */
      readonly notes: readonly string[];
    }
  /** The arguments or the configuration are wrong. The command prints `trlc: error: MESSAGE` and exits with 2. */
  | { readonly kind: "error"; readonly message: string; readonly place?: ErrorPlace; readonly inputs: Inputs };

/**
 * The absolute paths, other than roots, on which the answer depends: configuration files that were read or looked
 * for, exclude lists, a path that was found missing, and the files whose content decides whether they are checked.
 */
type Inputs = readonly string[];

export interface LoadedProject {
  /** The name is null unless the project is a `[[project]]` of the configuration. */
  readonly name: string | null;
  /** The absolute path of the configuration file in use. */
  readonly config: string | null;
  /** The absolute working folder, from which paths are printed. */
  readonly cwd: string;
  /**
   * The absolute paths of the files and folders to check, followed by those to include. A pattern counts as the folder
   * that it starts in.
   */
  readonly roots: readonly string[];
  /** The absolute paths that are excluded by name, and not by a pattern. They need not exist. */
  readonly excluded: readonly string[];
  /** The roots and exclusions with their patterns. `wouldReach` tests a path against them. */
  readonly scope: Scope;
  /** The printed paths, by key, of the files in the snapshot that `gitignore = true` would leave out. */
  readonly ignored?: ReadonlyMap<string, string>;
  /** Whether what git ignores is left out, unless a root names it. */
  readonly gitignore: boolean;
  readonly options: CheckOptions;
  readonly errorOnWarnings: boolean;
  readonly snapshot: Snapshot;
  /** The diagnostics to leave out. It is null if there is no baseline, or if it is not to be applied. */
  readonly baseline: Baseline | null;
  /** It is set if the version rules are on. The commits of its base are an input of the answer, like the files. */
  readonly versions?: VersionSettings | undefined;
  /** If set, only the files with these keys are reported on. */
  readonly selection?: ReadonlySet<string>;
}

interface Context extends Lookup, Surroundings {
  readonly request: Request;
}

/** Reads the configuration, walks the folders and reads the files. There is at least one project. */
export function loadProjects(request: Request, source: FileSource): Loaded {
  const inputs: string[] = [];
  const [workTrees, omissions] = [createWorkTrees(source), new Omissions()];
  try {
    const projects = load({ request, source, inputs, workTrees, omissions });
    if (projects.some(({ gitignore }) => gitignore)) {
      for (const cause of workTrees.failures()) omissions.add("gitFailed", cause);
    }
    return { kind: "projects", projects, inputs, notes: omissions.notes() };
  } catch (error) {
    if (error instanceof UsageError) return { kind: "error", message: error.message, place: error.place, inputs };
    throw error;
  }
}

function load(context: Context): LoadedProject[] {
  const { request, source } = context;
  const cwd = locate(request.cwd, ".", source).absolute;
  const operands = request.operands.map((text) => existing(argument(text, ""), cwd, context));
  const includeFlags = request.include.map((text) => includable(argument(text, "-I: "), cwd, context));
  const excludeFlags = [
    ...request.exclude.map((text) => argument(text, "--exclude: ")),
    ...request.excludeLists.flatMap((list) => readExcludeList(list, context)),
  ].map((word) => present(word, cwd, context));

  const file = findConfig(cwd, context);
  const config: Config = file === null ? { top: {}, projects: [] } : parseConfig(readText(file, context), file.typed);
  const base = file === null ? cwd : path.dirname(file.absolute);
  const hasProjects = config.projects.length > 0 && operands.length === 0;
  // A path that every project overrides must exist all the same.
  const { top } = config;
  for (const word of [top.paths ?? [], top.include ?? []].flat()) configuredRoot(word, base, context, existing);
  const respell = (root: Root): Root => ({ ...root, typed: relativePath(cwd, root.absolute) });
  if (file === null) noteUnappliedConfig(operands, cwd, context);

  const hasVersionRules = request.versionRules !== false && !request.modelsOnly;
  const tables = hasProjects ? [config.top, ...config.projects] : [config.top];
  if (request.since !== undefined && hasVersionRules && tables.every(({ versions }) => versions === undefined)) {
    throw new UsageError(
      `--since needs a [versions] table in ${CONFIG_NAME}${file === null && operands.length > 0 ? "; with paths, use trlc check" : ""}`,
    );
  }

  const baselineFile = file && baselinePathBeside(file.absolute);
  if (baselineFile !== null) context.inputs.push(baselineFile);
  const baseline = baselineFile !== null && request.baseline ? loadBaseline(baselineFile, source, cwd) : null;
  // A run that leaves the baseline aside must still list all that it could hold.
  const exhaustive = baselineFile !== null && source.kind(baselineFile) !== "absent";

  return (hasProjects ? config.projects : [{}]).map((own: Settings, index) => {
    const settings = { ...config.top, ...own };
    const name = hasProjects ? (settings.name?.text ?? `project ${index + 1}`) : null;
    const configured = settings.paths?.map((word) => configuredRoot(word, base, context, existing)) ?? [
      { typed: ".", absolute: base },
    ];
    const paths = operands.length > 0 ? operands : configured.map(respell);
    const included = (settings.include ?? []).map((word) => respell(configuredRoot(word, base, context, includable)));
    const include = [...included, ...includeFlags];
    const excluded = exclusionsOf(settings.exclude ?? [], base, source);
    if (configured.every(({ absolute }) => isExcluded(absolute, excluded))) {
      (settings.paths ?? settings.exclude)?.[0]?.refuse("every path is excluded, so nothing would be checked");
    }
    const exclude = { ...excluded, paths: new Set([...excluded.paths, ...excludeFlags]) };

    const { modelsOnly, enterBazelFolders } = request;
    const printFrom = hasProjects || (operands.length === 0 && base !== cwd) ? cwd : null;
    const roots = [...paths, ...include].map(({ absolute }) => absolute);
    const scope = { paths, include, exclude, enterBazelFolders };
    const gitignore = settings.gitignore ?? false;
    const selection = { ...scope, notIncluded: excludeFlags, modelsOnly, gitignore, printFrom };
    const { files, ignored } = discover(selection, context);
    return {
      name,
      config: file?.absolute ?? null,
      cwd,
      roots,
      excluded: [...exclude.paths],
      scope,
      ignored,
      gitignore,
      options: { ...optionsOf(request, config.top, own), exhaustive },
      baseline,
      versions:
        file && hasVersionRules && settings.versions
          ? versionSettings(settings.versions, file.absolute, request, source)
          : undefined,
      errorOnWarnings: request.errorOnWarnings ?? settings["error-on-warnings"] ?? false,
      snapshot: { project: JSON.stringify([name, roots]), files },
    };
  });
}

function optionsOf(request: Request, top: Settings, own: Settings): CheckOptions {
  const flags = {
    enable: request.enable.map((text) => argument(text, "--enable: ")),
    disable: request.disable.map((text) => argument(text, "--disable: ")),
  };
  // For each tag the most specific setting counts: a flag, then the project, then the top of the file.
  const choices = new Map<string, boolean>();
  const inherited = { enable: own.enable ? [] : top.enable, disable: own.disable ? [] : top.disable };
  for (const word of [...(top.enable ?? []), ...(top.disable ?? [])]) knownTag(word);
  for (const { enable = [], disable = [] } of [inherited, own, flags]) {
    for (const word of enable) choices.set(knownTag(word), true);
    for (const word of disable) choices.set(knownTag(word), false);
  }
  const tags = (isOn: boolean): string[] => [...choices.keys()].filter((tag) => choices.get(tag) === isOn);
  return {
    lint: request.lint ?? own.lint ?? top.lint ?? true,
    verify: request.verify ?? own.verify ?? top.verify ?? request.verifyByDefault,
    enable: tags(true),
    disable: tags(false),
    errorRecovery: request.errorRecovery,
    modelsOnly: request.modelsOnly,
    staged: true,
    ...(top.format && { format: top.format }),
  };
}

function knownTag({ text, refuse }: Word): string {
  return TAGS.some(({ tag }) => tag === text) ? text : refuse(describeUnknownTag(text));
}

function findConfig(cwd: string, context: Context): NamedPath | null {
  const { request, source, inputs } = context;
  if (request.config !== null) return existing(argument(request.config, "--config: "), cwd, context);
  if (request.operands.length > 0) return null;
  const absolute = nearestConfig(cwd, source, inputs);
  return absolute === null ? null : { typed: relativePath(cwd, absolute), absolute };
}

/** Paths set the configuration aside, as the reference implementation has none. That must not go unnoticed. */
function noteUnappliedConfig(
  operands: readonly NamedPath[],
  cwd: string,
  { request, source, omissions }: Context,
): void {
  if (operands.length === 0 || request.appliesConfigItself === true) return;
  const nearest = nearestConfig(cwd, source);
  if (nearest !== null) omissions.add("nearestConfig", relativePath(cwd, nearest));
  const folders = operands.map(({ absolute }) =>
    source.kind(absolute) === "folder" ? absolute : path.dirname(absolute),
  );
  for (const folder of new Set(folders)) {
    const config = nearestConfig(folder, source);
    if (config !== null && config !== nearest) omissions.add("otherConfig", relativePath(cwd, config));
  }
}

/** Looks in a folder and those above it, up to the top of a repository. The paths tried in vain go to `inputs`. */
export function nearestConfig(folder: string, source: FileSource, inputs: string[] = []): string | null {
  for (let each = folder; ; each = path.dirname(each)) {
    const absolute = path.join(each, CONFIG_NAME);
    if (source.kind(absolute) !== "absent") return absolute;
    inputs.push(absolute);
    if (each === path.dirname(each) || source.kind(path.join(each, ".git")) !== "absent") return null;
  }
}

function readExcludeList(typed: string, context: Context): Word[] {
  const list = existing(argument(typed, "--exclude-from-file: "), context.request.cwd, context);
  return readText(list, context)
    .split("\n")
    .map((line, index) => argument(line.trim(), `${typed}:${index + 1}: `))
    .filter(({ text }) => text !== "" && !text.startsWith("#"));
}

function readText({ typed, absolute }: NamedPath, { source, inputs }: Context): string {
  inputs.push(absolute);
  const content = source.read(absolute);
  if (content.kind === "unreadable") throw new UsageError(`${typed}: ${content.message}`);
  const conflict = conflictIn(content.text);
  if (conflict === null) return content.text;
  throw new UsageError(conflict.message, {
    file: typed,
    line: content.text.slice(0, conflict.start).split("\n").length,
  });
}

function argument(text: string, place: string): Word {
  return {
    text,
    refuse: (message) => {
      throw new UsageError(place + message);
    },
  };
}
