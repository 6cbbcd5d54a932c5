// Loads the two sides of a diff, and compares them. `trlc diff` and the API share it.

import type { Code } from "../diagnostics/codes.ts";
import { diffSides } from "../diff/diff.ts";
import { Doubts, type FaultyFile } from "../diff/doubts.ts";
import type { NamedProject } from "../diff/side.ts";
import type { Diff, ReadingError } from "../diff/types.ts";
import { Engine, type Hooks } from "../engine/engine.ts";
import { pairsOf } from "../engine/filter.ts";
import type { SnapshotFile } from "../engine/snapshot.ts";
import type { VerifierService } from "../solver/service.ts";
import type { Ask } from "../verify/smt/query.ts";
import { createDiskSource } from "./disk.ts";
import { findRepository } from "./git/repository.ts";
import { loadSide, readProject, type SideProjects, withFilesFrom } from "./git/revision-projects.ts";
import { chooseSides, type SideChoice } from "./git/revision-range.ts";
import { listCommit, listStaged, readRevision, withoutSparse } from "./git/revision-source.ts";
import { type GitContext, GitError } from "./git/run.ts";
import type { LoadedProject } from "./projects.ts";
import type { Request } from "./request.ts";
import type { FileSource } from "./source.ts";

export interface DiffRequest {
  readonly request: Request;
  readonly revisions: readonly string[];
  readonly staged: boolean;
  readonly depth: number;
  /** Whether the solver may use the verdict store. */
  readonly cache: boolean;
}

export interface DiffHooks extends Pick<Hooks, "onProgress"> {
  /** It is awaited once the size of the projects is known. */
  readonly onLoaded?: (projects: readonly LoadedProject[]) => Promise<void>;
}

export type DiffOutcome =
  { readonly kind: "diff"; readonly diff: Diff } | { readonly kind: "error"; readonly message: string };

type SideKey = ReadingError["side"];

interface LoadedSide extends SideProjects {
  readonly missingSubmodules: readonly string[];
}

interface ReadSide {
  readonly projects: readonly NamedProject[];
  readonly files: ReadonlyMap<string, SnapshotFile>;
  readonly errors: readonly ReadingError[];
  readonly faulty: ReadonlyMap<string, FaultyFile>;
}

/** These errors are found in values that have been read in full, so they keep nothing from being compared. */
const HARMLESS: readonly Code[] = [
  "unknown-object",
  "wrong-object-type",
  "array-length",
  "null-value",
  "division-by-zero",
  "index-out-of-range",
  "unchecked-object",
];

/** In a record object, these errors leave its name and its extent known, so they hide no other declaration. */
const CONFINED: readonly Code[] = [
  "missing-component",
  "unknown-component",
  "duplicate-component",
  "frozen-component",
  "unknown-name",
  "unknown-literal",
  "abstract-type",
  "invalid-markup",
];

export async function diffRevisions(request: DiffRequest, hooks: DiffHooks = {}): Promise<DiffOutcome> {
  try {
    return await compare(request, hooks);
  } catch (error) {
    if (error instanceof GitError) return { kind: "error", message: error.message };
    throw error;
  }
}

async function compare(
  { request, revisions, staged, depth, cache }: DiffRequest,
  hooks: DiffHooks,
): Promise<DiffOutcome> {
  const repository = findRepository({ cwd: request.cwd, environment: process.env });
  const [from, to] = chooseSides(repository, revisions, staged);
  const disk = createDiskSource();
  const current = loadSide(request, disk);
  const load = async (choice: SideChoice, read: (source: FileSource) => SideProjects): Promise<LoadedSide> => {
    if (choice.kind === "work tree") return { ...read(disk), missingSubmodules: [] };
    const all = await entriesOf(repository, choice);
    const entries = to.kind === "work tree" ? await withoutSparse(repository, all, disk) : all;
    const revision = { repository, entries, cwd: request.cwd, current: current.projects, entersSubmodules: true };
    const { value, missingSubmodules } = await readRevision(revision, read);
    return { ...value, missingSubmodules };
  };
  const own = (source: FileSource): SideProjects => (source === disk ? current : loadSide(request, source));
  let [old, fresh] = await Promise.all([load(from, own), load(to, own)]);

  const usable = [old, fresh, current].find(({ failure }) => failure === null);
  if (usable === undefined) return { kind: "error", message: fresh.failure ?? "" };
  const borrow = (choice: SideChoice, { failure }: SideProjects): Promise<LoadedSide> =>
    load(choice, (source) => ({ projects: withFilesFrom(usable.projects, source), failure }));
  if (old.failure !== null) old = await borrow(from, old);
  if (fresh.failure !== null) fresh = await borrow(to, fresh);

  await hooks.onLoaded?.(fresh.projects);
  // With one engine, the second side costs only what differs from the first.
  const engine = new Engine();
  const before = await readSide(engine, "before", old, hooks);
  const after = await readSide(engine, "after", fresh, hooks);
  const doubts = new Doubts(before.faulty, after.faulty);
  addDoubtsOnFiles(doubts, before, after);
  addDoubtsOnLoading(doubts, "before", old);
  addDoubtsOnLoading(doubts, "after", fresh);

  let solver: Promise<VerifierService> | undefined;
  const ask: Ask = async (query) => {
    solver ??= import("../solver/service.ts").then(({ createVerifier }) => createVerifier({ cache }));
    return (await solver).ask(query);
  };
  try {
    const changes = await diffSides(before.projects, after.projects, { depth, ask, doubts });
    const [first, second] = [
      { name: from.name, commit: from.commit },
      { name: to.name, commit: to.commit },
    ];
    const errors = [...before.errors, ...after.errors];
    return { kind: "diff", diff: { version: 1, before: first, after: second, ...changes, errors } };
  } finally {
    await (await solver)?.close();
  }
}

function entriesOf(repository: GitContext, { kind, commit }: SideChoice): ReturnType<typeof listCommit> {
  if (kind === "index") return listStaged(repository);
  return commit === null ? Promise.resolve([]) : listCommit(repository, commit);
}

async function readSide(
  engine: Engine,
  side: SideKey,
  loaded: SideProjects,
  { onProgress }: DiffHooks,
): Promise<ReadSide> {
  const projects: NamedProject[] = [];
  const errors = new Map<string, ReadingError>();
  const faulty = new Map<string, FaultyFile>();
  const files = new Map(loaded.projects.flatMap(({ snapshot }) => snapshot.files.map((file) => [file.key, file])));
  const byPath = new Map(Array.from(files.values(), (file) => [file.path, file]));
  for (const each of loaded.projects) {
    const analysis = await readProject(engine, each, { onProgress });
    projects.push({ name: each.name, project: analysis.project });
    for (const { reported } of pairsOf(analysis)) {
      const { kind, code, file: path, range, message } = reported;
      if (kind !== "error" || HARMLESS.includes(code)) continue;
      const error = { side, file: path, line: range?.line ?? null, message };
      errors.set(JSON.stringify(error), error);
      const file = reported.object !== null && CONFINED.includes(code) ? undefined : byPath.get(path);
      if (file !== undefined) faulty.set(file.key, { path, text: textOf(file) });
    }
  }
  return { projects, files, errors: [...errors.values()], faulty };
}

/** An error may hide a change of any kind in its file, unless the file is the same on both sides. */
function addDoubtsOnFiles(doubts: Doubts, before: ReadSide, after: ReadSide): void {
  for (const [key, { path, text }] of [...before.faulty, ...after.faulty]) {
    const [old, fresh] = [before.files.get(key), after.files.get(key)];
    if (old !== undefined && fresh !== undefined && textOf(old) === textOf(fresh) && text !== null) continue;
    doubts.add(path, text === null ? "the file cannot be read" : "the file has errors, so parts of it may be left out");
  }
}

function addDoubtsOnLoading(doubts: Doubts, side: SideKey, { failure, missingSubmodules }: LoadedSide): void {
  if (failure !== null) {
    doubts.add(`the configuration ${side} the change`, `${failure}; the files of the other side were compared instead`);
  }
  for (const path of missingSubmodules) {
    doubts.add(path, `this submodule lacks its commit from ${side} the change, and was read as it is now`);
  }
}

function textOf({ content }: SnapshotFile): string | null {
  return content.kind === "text" ? content.text : null;
}
