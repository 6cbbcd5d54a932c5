import { LRUCache } from "lru-cache";
import { applyAllowComments } from "../diagnostics/allow.ts";
import type { Tag } from "../diagnostics/codes.ts";
import { type Diagnostic, isHard } from "../diagnostics/diagnostic.ts";
import { allowCommentsIn } from "./allow-comments.ts";
import { allObjectErrors, textFrom } from "./phases/all-object-errors.ts";
import { lint } from "../lint/lint.ts";
import type { Report } from "../report/report.ts";
import { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import type { Verifier } from "../verify/contract.ts";
import { type CacheDescription, CacheRegistry, type DependencyName } from "./cache/registry.ts";
import { Checks } from "./phases/checks.ts";
import { type DiagnosticPair, toReported } from "./reporting.ts";
import { type Files, type AnyDiagnostic, type InputFile, markdownDiagnostics, sortFiles } from "./phases/files.ts";
import { ImportLints } from "./phases/import-lints.ts";
import { cycleErrors, subPackageClashes } from "./phases/model-errors.ts";
import { Models, type ModelSet } from "./phases/models.ts";
import { unneededFiles } from "./phases/needs.ts";
import { objectErrors } from "./phases/object-errors.ts";
import { Links, type ObjectSet } from "./phases/links.ts";
import { Objects } from "./phases/objects.ts";
import { declarePackages, type Packages } from "./phases/packages.ts";
import type { ObjectFile } from "../objects/file.ts";
import type { PassedChecks } from "./summaries/summary.ts";
import type { Project } from "../objects/project.ts";
import type { CheckContext } from "./context.ts";
import type { CheckOptions, Progress, Snapshot } from "./snapshot.ts";
import { parseAhead, Sources } from "./phases/sources.ts";
import { hasHardError, isClean, isEnabled, recovered, shown } from "./visibility.ts";
import { startVerification, type Verdicts } from "./phases/verification.ts";
import { Summaries, type SummarySettings } from "./summaries/summaries.ts";
import { fileList, projectOf } from "./project-view.ts";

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

// A project that is dropped reads its summaries again.
const PROJECTS_WITH_SUMMARIES = 100;

/** Checks snapshots, and redoes for each only what differs from those before. A first run is one with empty caches. */
export class Engine {
  readonly #verifier: Verifier | undefined;
  readonly #caches: CacheRegistry;
  readonly #sources: Sources;
  readonly #models: Models;
  readonly #objects: Objects;
  readonly #links: Links;
  readonly #checks: Checks;
  readonly #importLints: ImportLints;
  readonly #summarySettings: SummarySettings | undefined;
  readonly #summaries = new LRUCache<string, Summaries>({ max: PROJECTS_WITH_SUMMARIES });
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
    this.#checks = new Checks(this.#caches);
    this.#importLints = new ImportLints(this.#caches);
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

  async parserName(): Promise<Parser["name"]> {
    return (await this.#loadParser()).name;
  }

  /** Parses the files without checking them, and returns their sources by key. A later check reuses them. */
  async parse(snapshot: Snapshot, hooks: Hooks = {}): Promise<ReadonlyMap<string, Source>> {
    const parser = await this.#loadParser();
    return this.#sources.parse(snapshot.files, parser, this.#startRun(snapshot, parser, hooks));
  }

  async check(
    snapshot: Snapshot,
    options: CheckOptions,
    { signal, onProgress, onPartial }: Hooks = {},
  ): Promise<Analysis> {
    const parser = await this.#loadParser();
    const context = this.#startRun(snapshot, parser, { signal, onProgress });
    const holdsBack = (diagnostics: readonly AnyDiagnostic[]): boolean => options.staged && hasHardError(diagnostics);

    const files = sortFiles(snapshot.files, await this.#sources.parse(snapshot.files, parser, context));
    if (holdsBack(files.errors)) {
      const report = { files: [], aborted: true, complete: true, work: context.work };
      return analysisOf(files.errors, snapshot, options, report, projectOf(files));
    }

    const packages = declarePackages(files);
    const unneeded = unneededFiles(files, packages);
    const needed = (inputs: readonly InputFile[]): Map<InputFile, string> => neededOf(inputs, packages, unneeded);
    const sources = new Map<string, Source>(Array.from(needed(files.models), ([{ source }, name]) => [name, source]));
    const models = this.#models.resolve(
      { names: [...packages.byName.keys()], models: sources, incomplete: packages.incomplete },
      parser,
      context,
    );
    const early = [
      ...files.errors,
      ...packages.diagnostics,
      ...recovered(models.diagnostics, options),
      ...cycleErrors(models, packages),
      ...subPackageClashes(models, packages),
    ];

    const lintsTypes = options.lint && !holdsBack(early);
    const hooks = { work: context.work, signal, onProgress: (progress: Progress) => void onProgress?.(progress) };
    const verification =
      lintsTypes && options.verify ? startVerification(this.#requireVerifier(), models, options, hooks) : null;

    const endsHere = options.modelsOnly || (!options.errorRecovery && hasHardError(early));
    const objectFiles = endsHere ? undefined : await this.#objects.read(needed(files.requirements), models, context);
    const objects = objectFiles && this.#links.link(objectFiles, models, context);
    const late =
      objects === undefined
        ? { diagnostics: [], hasLinted: () => false }
        : await this.#checkObjects({ files, packages, models, objects }, early, options, context);
    const inMarkdown = (endsHere ? [] : markdownDiagnostics(files)).map((each) =>
      options.exhaustive === true && each.kind === "error" ? { ...each, unchecked: textFrom(each.span) } : each,
    );
    const read = [...sources.values(), ...Array.from(objectFiles?.values() ?? [], ({ source }) => source)];
    const comments = options.lint ? [...read, ...files.obsolete].flatMap(allowCommentsIn) : [];

    if (objects !== undefined) {
      const passedChecks = (file: ObjectFile): PassedChecks | undefined =>
        this.#checks.passed(file, objects, context.revision);
      context.summaries.save(snapshot, () => ({ files: objects.files.values(), types: objects.types, passedChecks }));
    }

    const analyse = (verdicts: Verdicts, complete: boolean): Analysis => {
      const aboutTypes = lintsTypes
        ? models.typeLints.flatMap((each) => ("span" in each ? each : (verdicts.get(each) ?? [])))
        : [];
      const obsolete = files.obsolete.flatMap((source) => lint((rule) => rule.checkFile?.(source)));
      const report = { files: fileList(files, unneeded), aborted: false, complete, work: { ...context.work } };
      const found = [...early, ...inMarkdown, ...aboutTypes, ...late.diagnostics, ...obsolete];
      const hasRun = (tag: Tag, source: Source): boolean =>
        isEnabled(tag, options) &&
        !hasHardError(early) &&
        (tag.startsWith("vcg-")
          ? verification !== null && complete
          : tag !== "unused_imports" || late.hasLinted(source));
      const all = comments.length === 0 ? found : applyAllowComments(found, comments, hasRun);
      return analysisOf(all, snapshot, options, report, projectOf(files, packages, models, objects));
    };
    if (onPartial !== undefined && (await verification?.needsSolver) === true) onPartial(analyse(new Map(), false));
    return analyse((await verification?.verdicts) ?? new Map(), true);
  }

  /** Lists the errors of the linked objects, runs their checks, then lints the imports. */
  async #checkObjects(
    { files, packages, models, objects }: Resolved,
    early: readonly AnyDiagnostic[],
    options: CheckOptions,
    context: CheckContext,
  ): Promise<ObjectDiagnostics> {
    const exhaustive = options.exhaustive === true;
    const unlinted = (diagnostics: readonly Diagnostic[]): ObjectDiagnostics => ({
      diagnostics,
      hasLinted: () => false,
    });
    let checked;
    if (exhaustive) {
      const { diagnostics, unresolved } = await this.#checks.run(objects, models, context, true);
      checked = [...allObjectErrors(objects, models.packageIndex, unresolved), ...diagnostics];
    } else {
      const errors = objectErrors(objects, models.packageIndex);
      const reading = recovered(errors.reading, options);
      const references = options.staged && hasHardError(reading) ? [] : errors.references;
      const linked = [...reading, ...errors.shadows, ...references];
      if (options.staged && hasHardError([...early, ...linked])) return unlinted(linked);
      checked = [...linked, ...(await this.#checks.run(objects, models, context, false)).diagnostics];
    }
    if (!options.lint || (options.staged && !isClean(checked))) return unlinted(checked);

    const withErrors = new Set(checked.filter(isHard).map(({ span }) => span.source));
    const lints = this.#importLints.run(files, packages, models, objects, context.revision, exhaustive);
    return { diagnostics: [...checked, ...lints], hasLinted: (source) => !withErrors.has(source) };
  }

  #startRun(snapshot: Snapshot, parser: Parser, { signal, onProgress }: Hooks): CheckContext {
    const { project } = snapshot;
    const summaries = this.#summaries.get(project) ?? new Summaries(this.#summarySettings);
    this.#summaries.set(project, summaries);
    summaries.load(snapshot);
    const context: CheckContext = {
      project,
      revision: ++this.#revision,
      work: { filesParsed: 0, objectsChecked: 0, solverCalls: 0 },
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

  #requireVerifier(): Verifier {
    if (this.#verifier === undefined) throw new Error("this engine has no verifier");
    return this.#verifier;
  }
}

interface ObjectDiagnostics {
  readonly diagnostics: readonly Diagnostic[];
  /** Says whether the imports of a file were linted with all of the file in view. */
  readonly hasLinted: (source: Source) => boolean;
}

interface Resolved {
  readonly files: Files;
  readonly packages: Packages;
  readonly models: ModelSet;
  readonly objects: ObjectSet;
}

/** Lists the files whose bodies are read, with their packages. */
function neededOf(
  inputs: readonly InputFile[],
  { ofFile }: Packages,
  unneeded: ReadonlySet<InputFile>,
): Map<InputFile, string> {
  const needed = new Map<InputFile, string>();
  for (const file of inputs) {
    const name = ofFile.get(file);
    if (name !== undefined && !unneeded.has(file)) needed.set(file, name);
  }
  return needed;
}

function analysisOf(
  all: readonly AnyDiagnostic[],
  snapshot: Snapshot,
  options: CheckOptions,
  report: Omit<Report, "diagnostics" | "clean">,
  project: Project,
): Analysis {
  const listed = shown(all, options);
  const paths = new Map(listed.length === 0 ? [] : snapshot.files.map(({ key, path }) => [key, path]));
  const diagnostics = listed.map((diagnostic) => toReported(diagnostic, (key) => paths.get(key) ?? key));
  return { report: { ...report, diagnostics, clean: isClean(all) }, project, diagnostics: listed };
}
