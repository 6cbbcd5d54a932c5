// Applies the version rules to the analysis of a project. It is loaded only for a project with a `[versions]` table.

import { versionComponent } from "../diff/pins.ts";
import type { NamedProject, Side } from "../diff/side.ts";
import { unraisedVersions } from "../diff/version-rules.ts";
import type { Analysis, Engine, Hooks } from "../engine/engine.ts";
import { toReported } from "../engine/reporting.ts";
import type { SnapshotFile } from "../engine/snapshot.ts";
import { staleLinks } from "../engine/stale-links.ts";
import type { Project } from "../objects/project.ts";
import type { Content } from "../syntax/content.ts";
import type { Base } from "./git/revision-base.ts";
import { loadSide, readProject, withFilesFrom } from "./git/revision-projects.ts";
import { listCommit, readRevision } from "./git/revision-source.ts";
import { GitError } from "./git/run.ts";
import type { LoadedProject } from "./projects.ts";
import type { VersionSettings } from "./versions.ts";

/** One commit, as far as it concerns one project. */
interface BaseSide {
  readonly side: Side;
  readonly files: ReadonlyMap<string, Content>;
  /** The files that git does not hold, as they were when the commit was read. */
  readonly untracked: ReadonlyMap<string, Content>;
}

interface KeptBases {
  readonly key: string;
  readonly bases: Promise<readonly BaseSide[]>;
}

// Each entry keeps one project's base alive, most of which the engine holds anyway. Few repositories have more projects.
const MAX_KEPT = 64;

const AMENDING = 'If you amend a commit that has raised it already, set since = "origin/main" under [versions].';
const RECIPE = "in CI, fetch the whole history and run trlc --since origin/main";

const keptByEngine = new WeakMap<Engine, Map<string, KeptBases>>();

export async function checkWithVersions(
  engine: Engine,
  project: LoadedProject,
  settings: VersionSettings,
  hooks: Hooks,
): Promise<Analysis> {
  const bases = settings.base === null ? [] : await basesOf(engine, project, settings, settings.base);
  hooks.signal?.throwIfAborted();
  const { onPartial } = hooks;
  const extend = (analysis: Analysis): Analysis => withVersionRules(engine, analysis, project, settings, bases);
  const partial = onPartial && ((analysis: Analysis) => onPartial(extend(analysis)));
  return extend(await engine.check(project.snapshot, project.options, { ...hooks, onPartial: partial }));
}

function withVersionRules(
  engine: Engine,
  analysis: Analysis,
  { name, snapshot, options }: LoadedProject,
  settings: VersionSettings,
  bases: readonly BaseSide[],
): Analysis {
  const { project, report } = analysis;
  if (report.aborted) return analysis;
  const { since, component } = settings;
  const baseName = since === null ? "HEAD" : `the merge base with ${since}`;
  const sides = bases.map(({ side }) => side);
  const advice = since === null ? AMENDING : undefined;
  const found = [
    ...unraisedVersions({ name, project }, { sides, name: baseName, advice }, settings),
    ...staleLinks(analysis, component, options, engine.summariesOf(snapshot)),
  ];
  const paths = new Map(found.length === 0 ? [] : snapshot.files.map(({ key, path }) => [key, path]));
  const reported = found.map((diagnostic) => toReported(diagnostic, (key) => paths.get(key) ?? key));

  const isVersioned = ({ types }: Project): boolean =>
    [...types.values()].some((type) => type.kind === "record" && versionComponent(type, component));
  let uncompared = settings.failure;
  if (!isVersioned(project)) {
    uncompared = `no record type has an Integer component named ${component}`;
  } else if (settings.base?.commits.length === 0) {
    uncompared = "this branch has no commit yet";
  } else if (sides.length > 0 && !sides.flat().some((each) => isVersioned(each.project))) {
    uncompared = `${baseName} has no readable record type with a ${component}`;
  } else if (bases.some(({ files }) => snapshot.files.every((file) => isAsIn(files, file)))) {
    uncompared = `no file differs from ${baseName}${since === null ? `; ${RECIPE}` : ""}`;
  }
  return {
    ...analysis,
    diagnostics: [...analysis.diagnostics, ...found],
    report: { ...report, diagnostics: [...report.diagnostics, ...reported] },
    uncompared,
  };
}

/** Reads the base once for each commit. It is read again only if a file that git does not hold may have changed it. */
async function basesOf(
  engine: Engine,
  project: LoadedProject,
  { request }: VersionSettings,
  { repository, commits }: Base,
): Promise<readonly BaseSide[]> {
  const { files, project: projectKey } = project.snapshot;
  const kept = keptByEngine.get(engine) ?? new Map<string, KeptBases>();
  keptByEngine.set(engine, kept);
  const models = files.filter(({ key }) => key.endsWith(".rsl")).map(({ key }) => key);
  const key = JSON.stringify([commits, models, project.config, { ...request, gitEnvironment: undefined }]);

  const earlier = kept.get(projectKey);
  const known = earlier?.key === key ? await earlier.bases.catch(() => undefined) : undefined;
  const isCurrent = ({ untracked }: BaseSide): boolean =>
    files.every((file) => !untracked.has(file.key) || isAsIn(untracked, file));
  if (known?.every(isCurrent)) return known;

  const readBase = async (commit: string): Promise<BaseSide> => {
    const entries = await listCommit(repository, commit);
    // A version in a submodule is raised by a commit of that repository.
    const revision = { repository, entries, cwd: request.cwd, current: [project], entersSubmodules: false };
    const { value: related, untracked } = await readRevision(revision, (source) => {
      const { projects } = loadSide(request, source);
      const own = projects.filter((each) => each.config !== null && isRelated(each, project));
      return own.length > 0 ? own : withFilesFrom([project], source);
    });
    const side: NamedProject[] = [];
    // Later checks wait for the same base, so the signal of this one must not end the work.
    for (const each of related) side.push({ name: each.name, project: (await readProject(engine, each, {})).project });
    const contents = related.flatMap(({ snapshot }) => snapshot.files.map((file) => [file.key, file.content] as const));
    return { side, files: new Map(contents), untracked };
  };
  const bases = (async () => {
    const all = [];
    for (const commit of commits) {
      try {
        all.push(await readBase(commit));
      } catch (error) {
        // The error keeps its class, by which the hook knows a timeout.
        if (error instanceof GitError)
          error.message = `cannot compare versions with commit ${commit}: ${error.message}`;
        throw error;
      }
    }
    return all;
  })();
  if (kept.size >= MAX_KEPT) kept.clear();
  kept.set(projectKey, { key, bases });
  return bases;
}

/** Projects may have been renamed or split since the base, so one that checked the same requirement file counts too. */
function isRelated(old: LoadedProject, current: LoadedProject): boolean {
  if (old.name === current.name) return true;
  const ownFiles = ({ snapshot }: LoadedProject): string[] =>
    snapshot.files.filter(({ include, key }) => !include && !key.endsWith(".rsl")).map(({ key }) => key);
  const keys = new Set(ownFiles(current));
  return ownFiles(old).some((key) => keys.has(key));
}

function isAsIn(contents: ReadonlyMap<string, Content>, { key, content }: SnapshotFile): boolean {
  const old = contents.get(key);
  return old === content || (old?.kind === "text" && content.kind === "text" && old.text === content.text);
}
