import { LRUCache } from "lru-cache";
import type { ObjectFile } from "../objects/file.ts";
import type { Project } from "../objects/project.ts";
import type { Report, Work } from "../report/report.ts";
import { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import type { Verifier } from "../verify/contract.ts";
import { type CacheDescription, CacheRegistry, type DependencyName } from "./cache/registry.ts";
import type { CheckContext } from "./context.ts";
import { declare, type Declared, neededOf } from "./declared.ts";
import { diagnosticsOf, type Findings, findingsOf, lintsTypes, reportOn } from "./findings.ts";
import { LastRun } from "./last-run.ts";
import { checkObjects, NO_OBJECT_DIAGNOSTICS, type ObjectPhases } from "./object-phases.ts";
import { Checks } from "./phases/checks.ts";
import { type AnyDiagnostic, type Files, sortFiles } from "./phases/files.ts";
import { ImportLints } from "./phases/import-lints.ts";
import { Links, type ObjectSet } from "./phases/links.ts";
import { Models } from "./phases/models.ts";
import { Objects } from "./phases/objects.ts";
import { parseAhead, Sources } from "./phases/sources.ts";
import { startVerification, type Verdicts, type Verification } from "./phases/verification.ts";
import { type Overview, overviewOf, projectOf } from "./project-view.ts";
import type { DiagnosticPair } from "./reporting.ts";
import type { CheckOptions, Progress, Snapshot } from "./snapshot.ts";
import { Summaries, type SummarySettings } from "./summaries/summaries.ts";
import type { PassedChecks } from "./summaries/summary.ts";
import { hasHardError } from "./visibility.ts";
import { WholeRun } from "./whole-run.ts";

export interface Analysis {
  readonly report: Report;
  readonly project: Project;
  /** The diagnostics of the report in the same order, with their offsets and fixes. */
  readonly diagnostics: readonly AnyDiagnostic[];
  /** The diagnostics that a baseline has left out, if one was applied. */
  readonly baselined?: readonly DiagnosticPair[] | undefined;
  /** If only some files are reported on: the other files whose errors keep those from being checked. */
  readonly blockingPaths?: readonly string[];
  /** If the version rules are on, but had nothing to compare: the reason. */
  readonly uncompared?: string | undefined;
}

export interface Hooks {
  /** Once the signal is aborted, the check rejects with its reason. What was done so far stays in the caches. */
  readonly signal?: AbortSignal | undefined;
  /** The engine awaits this after real work, so the caller can let its event loop turn. */
  readonly onProgress?: ((progress: Progress) => void | Promise<void>) | undefined;
  /** This receives all diagnostics but the verifier's, if those have to wait for the solver. */
  readonly onPartial?: ((analysis: Analysis) => void) | undefined;
}

interface EngineOptions {
  readonly verifier?: Verifier;
  readonly cacheBytes?: number;
  /** With these, the engine spares itself the files that an earlier process has found clean. */
  readonly summaries?: SummarySettings | undefined;
  /** This is for tests only: it makes a cache overlook one dependency, and so give stale answers. */
  readonly ignoredDependency?: DependencyName;
}

// This much holds the work tree and the index of a 100 MB project. The sizes are estimates, and much is counted twice.
const CACHE_BYTES = 2 ** 31;

// Of more projects than this, those checked longest ago read their summaries again, and get a whole run.
const KEPT_PROJECTS = 100;

/** What the caller wants checked. */
interface Task {
  readonly snapshot: Snapshot;
  readonly options: CheckOptions;
  readonly hooks: Hooks;
  readonly parser: Parser;
}

/** A run whose phases have ended, except that the verifier may still be at work. */
interface Run {
  readonly findings: Findings;
  readonly verification: Verification | null;
  readonly overview: Overview;
  readonly project: Project;
}

/** Checks snapshots, and redoes for each only what differs from those before. A first run is one with empty caches. */
export class Engine {
  readonly #verifier: Verifier | undefined;
  readonly #caches: CacheRegistry;
  readonly #sources: Sources;
  readonly #models: Models;
  readonly #objects: Objects;
  readonly #links: Links;
  readonly #objectPhases: ObjectPhases;
  readonly #summarySettings: SummarySettings | undefined;
  readonly #summaries = new LRUCache<string, Summaries>({ max: KEPT_PROJECTS });
  readonly #lastRuns: LRUCache<string, LastRun>;
  #parser: Promise<Parser> | undefined;
  #revision = 0;

  constructor({ verifier, cacheBytes = CACHE_BYTES, summaries, ignoredDependency }: EngineOptions = {}) {
    this.#verifier = verifier;
    this.#summarySettings = summaries;
    this.#caches = new CacheRegistry(cacheBytes, ignoredDependency);
    this.#sources = new Sources(this.#caches);
    this.#models = new Models(this.#caches);
    this.#objects = new Objects(this.#caches);
    this.#links = new Links(this.#caches);
    this.#objectPhases = { checks: new Checks(this.#caches), importLints: new ImportLints(this.#caches) };
    this.#lastRuns = new LRUCache({
      max: KEPT_PROJECTS,
      maxSize: cacheBytes,
      sizeCalculation: ({ whole }) => whole.size,
    });
  }

  statistics(): Record<string, number> {
    const { sources, models, objectFiles } = this.describeCaches();
    return {
      parsedFiles: sources?.usage?.keys ?? 0,
      parsedBytes: sources?.usage?.bytes ?? 0,
      models: models?.usage?.keys ?? 0,
      requirementFiles: objectFiles?.usage?.keys ?? 0,
    };
  }

  /** Returns the dependencies, counters and size of each cache, by its name. */
  describeCaches(): Record<string, CacheDescription> {
    return this.#caches.describe();
  }

  /** Gives the summaries of a project that has just been checked, for a rule that runs after the engine. */
  summariesOf({ project }: Snapshot): Summaries | undefined {
    return this.#summaries.get(project);
  }

  async parserName(): Promise<Parser["name"]> {
    return (await this.#loadParser()).name;
  }

  /** Parses the files without checking them, and returns their sources by key. A later check reuses them. */
  async parse(snapshot: Snapshot, hooks: Hooks = {}): Promise<ReadonlyMap<string, Source>> {
    const parser = await this.#loadParser();
    return this.#sources.parse(snapshot.files, parser, this.#startRun({ snapshot, parser, hooks }, noWork()));
  }

  async check(snapshot: Snapshot, options: CheckOptions, hooks: Hooks = {}): Promise<Analysis> {
    const task = { snapshot, options, hooks, parser: await this.#loadParser() };
    const work = noWork();
    let run = await this.#checkEdit(task, work);
    if (run === undefined) {
      const context = this.#startRun(task, work);
      const files = sortFiles(snapshot.files, await this.#sources.parse(snapshot.files, task.parser, context));
      if (options.staged && hasHardError(files.errors)) {
        const status = { aborted: true, complete: true, work };
        return { ...reportOn(files.errors, overviewOf(snapshot), options, status), project: projectOf(files) };
      }
      run = await this.#checkAll(files, task, context);
    }

    const { findings, verification, overview, project } = run;
    const analyse = (verdicts: Verdicts | null, complete: boolean): Analysis => {
      const status = { aborted: false, complete, work: { ...work } };
      return { ...reportOn(diagnosticsOf(findings, verdicts, options), overview, options, status), project };
    };
    const { onPartial } = hooks;
    if (onPartial !== undefined && (await verification?.needsSolver) === true) onPartial(analyse(null, false));
    return analyse((await verification?.verdicts) ?? null, true);
  }

  /** Runs the phases after parsing on all files of the project. */
  async #checkAll(files: Files, task: Task, context: CheckContext): Promise<Run> {
    const { snapshot, options } = task;
    const declared = declare(files, this.#models, task.parser, options, context);
    const { packages, models, early } = declared;
    const verification = this.#verify(declared, task, context);
    const overview = overviewOf(snapshot, declared);
    if (options.modelsOnly || (!options.errorRecovery && hasHardError(early))) {
      const findings = findingsOf(declared, undefined, NO_OBJECT_DIAGNOSTICS, task, context);
      return { findings, verification, overview, project: projectOf(files, packages, models) };
    }

    const objectFiles = await this.#objects.read(neededOf(files.requirements, declared), models, context);
    const objects = this.#links.link(objectFiles, models, context);
    const late = await checkObjects(this.#objectPhases, declared, objects, options, context);
    const findings = findingsOf(declared, objects, late, task, context);
    const whole = new WholeRun(declared, objects, late, overview);
    this.#keep(LastRun.of(whole, snapshot, findings), () => objects, task, context);
    return { findings, verification, overview, project: projectOf(files, packages, models, objects) };
  }

  /** Runs the phases on the files that an edit can affect. It returns undefined if the change is no such edit. */
  async #checkEdit(task: Task, work: Work): Promise<Run | undefined> {
    const { snapshot, options } = task;
    const last = this.#lastRuns.get(runKey(task));
    const changes = last?.changesIn(snapshot);
    if (last === undefined || changes === undefined) return undefined;
    const context = this.#startRun(task, work);
    const inputs = last.inputsOf((await this.#sources.parse(changes, task.parser, context)).values());
    if (inputs === undefined) return undefined;

    const { whole, packages } = last;
    const { models } = whole.declared;
    const { declared, objectFiles, edits } = last.narrowTo(await this.#objects.read(inputs, models, context));
    const unlinked = { files: objectFiles, packages, isBefore: whole.objects.isBefore };
    const objects = this.#links.relink(unlinked, new Set(inputs.values()), models, context);
    const late = await checkObjects(this.#objectPhases, declared, objects, options, context);
    const findings = findingsOf(declared, objects, late, task, context);
    const next = last.after(snapshot, edits, findings);
    if (next === undefined) return undefined;
    this.#keep(next, () => next.widen().objects, task, context);
    const verification = this.#verify(declared, task, context);
    return { findings, verification, overview: whole.overview, project: next.project() };
  }

  /** Keeps a run for the next one in this process, and offers its summaries to the store. */
  #keep(run: LastRun, allObjects: () => ObjectSet, task: Task, { summaries, revision }: CheckContext): void {
    this.#lastRuns.set(runKey(task), run);
    summaries.save(task.snapshot, () => {
      const objects = allObjects();
      const passedChecks = (file: ObjectFile): PassedChecks | undefined =>
        this.#objectPhases.checks.passed(file, objects, revision);
      return { files: objects.files.values(), types: objects.types, passedChecks };
    });
  }

  #verify(declared: Declared, { snapshot, options, hooks }: Task, { work }: CheckContext): Verification | null {
    if (!options.verify || !lintsTypes(declared, options)) return null;
    if (this.#verifier === undefined) throw new Error("this engine has no verifier");
    const onProgress = (progress: Progress): void => void hooks.onProgress?.(progress);
    return startVerification(this.#verifier, declared.models, options, {
      snapshot,
      work,
      signal: hooks.signal,
      onProgress,
    });
  }

  #startRun({ snapshot, parser, hooks: { signal, onProgress } }: Omit<Task, "options">, work: Work): CheckContext {
    const { project } = snapshot;
    const summaries = this.#summaries.get(project) ?? new Summaries(this.#summarySettings);
    this.#summaries.set(project, summaries);
    summaries.load(snapshot);
    const context: CheckContext = {
      project,
      revision: ++this.#revision,
      work,
      summaries,
      parseAhead: (sources) => parseAhead(sources, parser, context),
      async advance(progress) {
        await onProgress?.(progress);
        signal?.throwIfAborted();
      },
    };
    return context;
  }

  #loadParser(): Promise<Parser> {
    return (this.#parser ??= Parser.load());
  }
}

function noWork(): Work {
  return { filesParsed: 0, objectsChecked: 0, solverCalls: 0 };
}

function runKey({ snapshot, options }: Task): string {
  return JSON.stringify([snapshot.project, options]);
}
