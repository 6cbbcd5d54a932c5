// This module is what `import … from "trlc"` gives. docs/api.md describes it.

import { realpath } from "node:fs/promises";
import path from "node:path";
import type { Diff } from "../diff/types.ts";
import { type Analysis, Engine } from "../engine/engine.ts";
import { type CheckOptions, DEFAULT_OPTIONS, type Snapshot, type SnapshotFile } from "../engine/snapshot.ts";
import { isError } from "../report/result.ts";
import { createVerifier } from "../solver/service.ts";
import { contentOfText } from "../syntax/content.ts";
import { fileKindOf } from "../workspace/file-names.ts";
import { createDiskSource } from "../workspace/disk.ts";
import { explainIgnoredClashes } from "../workspace/git/ignored-clashes.ts";
import { loadProjects } from "../workspace/projects.ts";
import { defaultRequest } from "../workspace/request.ts";
import { publicDiagnostic } from "./diagnostic.ts";
import { publicProject } from "./project.ts";
import type { DiffOptions, Options, PathOptions, Result } from "./types.ts";

export { format } from "./format.ts";
export type * from "./types.ts";
export type * from "../diff/types.ts";

/** Checks files and folders as one project. It rejects if it cannot check, such as for a path that does not exist. */
export async function checkPaths(paths: readonly string[], options: PathOptions = {}): Promise<Result> {
  const { cwd = ".", include = [], exclude = [] } = options;
  for (const [name, list] of Object.entries({ paths, include, exclude })) {
    if (!Array.isArray(list)) throw new TypeError(`${name} must be an array of paths`);
  }
  if (paths.length === 0) throw new TypeError("paths must name at least one file or folder");
  const request = { ...defaultRequest(path.resolve(cwd)), operands: paths, include, exclude };
  const loaded = loadProjects(request, createDiskSource());
  if (loaded.kind === "error") throw new Error(loaded.message);
  const files = loaded.projects.flatMap(({ snapshot }) => snapshot.files);
  const ignored = new Map(loaded.projects.flatMap((project) => [...(project.ignored ?? [])]));
  const analysis = await check({ project: "", files }, options);
  return { ...resultOf(explainIgnoredClashes(analysis, ignored)), notes: loaded.notes };
}

/** Checks texts that need not be on the disk. The ending of each path tells what kind of file it is. */
export async function checkFiles(files: Readonly<Record<string, string>>, options: Options = {}): Promise<Result> {
  const entries = Object.entries(files);
  if (entries.length === 0) throw new TypeError("files must be a plain object with at least one path");
  return resultOf(
    await check({ project: "", files: entries.map(([name, text]) => snapshotFile(name, text)) }, options),
  );
}

/** Gives what `trlc diff --format json` prints. It rejects if it cannot compare, such as for an unknown revision. */
export async function diff(options: DiffOptions = {}): Promise<Diff> {
  const { cwd = ".", revisions = [], staged = false, depth = Infinity, config = null } = options;
  const isList = (list: unknown): boolean => Array.isArray(list) && list.every((each) => typeof each === "string");
  if (!isList(revisions)) throw new TypeError("revisions must be an array of strings");
  if (!(depth >= 0)) throw new TypeError("depth must be a number, 0 or more");
  // Git names the repository by its real path.
  const request = { ...defaultRequest(await realpath(cwd)), config };
  const { diffRevisions } = await import("../workspace/diff.ts");
  const outcome = await diffRevisions({ request, revisions, staged, depth, cache: true });
  if (outcome.kind === "error") throw new Error(outcome.message);
  return outcome.diff;
}

function snapshotFile(name: string, text: unknown): SnapshotFile {
  const kind = fileKindOf(path.basename(name));
  if (kind === null || kind === "checks") throw new TypeError(`${name} must end in .rsl, .trlc or .trlc.md`);
  if (typeof text !== "string") throw new TypeError(`the text of ${name} must be a string`);
  return { path: name, key: name, include: false, content: contentOfText(text) };
}

async function check(snapshot: Snapshot, { lint = true, verify = false }: Options): Promise<Analysis> {
  const options: CheckOptions = { ...DEFAULT_OPTIONS, lint, verify };
  const verifier = createVerifier({ cache: true });
  try {
    return await new Engine({ verifier }).check(snapshot, options);
  } finally {
    await verifier.close();
  }
}

function resultOf({ report, project }: Analysis): Result {
  const diagnostics = report.diagnostics.map(publicDiagnostic);
  const isComplete = diagnostics.every(({ kind }) => kind !== "error");
  return {
    ok: !report.diagnostics.some(isError),
    diagnostics,
    project: isComplete ? publicProject(project, report.files) : null,
    notes: [],
  };
}
