import { lint } from "../lint/lint.ts";
import { createPackageIndex } from "../model/package-index.ts";
import type { Report } from "../report/report.ts";
import { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import type { Verifier } from "../verify/contract.ts";
import { Checks } from "./phases/checks.ts";
import { toReported } from "./reporting.ts";
import { type Files, type AnyDiagnostic, type InputFile, markdownDiagnostics, sortFiles } from "./phases/files.ts";
import { importLints } from "./phases/import-lints.ts";
import { cycleErrors, subPackageClashes } from "./phases/model-errors.ts";
import { Models, type ModelSet } from "./phases/models.ts";
import { unneededFiles } from "./phases/needs.ts";
import { objectErrors } from "./phases/object-errors.ts";
import { Objects, type ObjectSet } from "./phases/objects.ts";
import { declarePackages, type Packages } from "./phases/packages.ts";
import type { Project } from "../objects/project.ts";
import type { CheckContext } from "./context.ts";
import type { CheckOptions, Progress, Snapshot } from "./snapshot.ts";
import { Sources } from "./phases/sources.ts";
import { hasHardError, isClean, recovered, shown } from "./visibility.ts";
import { startVerification, type Verdicts } from "./phases/verification.ts";
import { fileList, projectOf } from "./project-view.ts";

export interface Analysis {
  readonly report: Report;
  readonly project: Project;
  /** One for each diagnostic of the report, with offsets and fixes. */
  readonly findings: readonly AnyDiagnostic[];
}

export interface Hooks {
  /** Once it is aborted, the check rejects with its reason. What was done so far stays in the caches. */
  readonly signal?: AbortSignal | undefined;
  /** Awaited after real work, so the caller can let its event loop turn. */
  readonly onProgress?: ((progress: Progress) => void | Promise<void>) | undefined;
  /** Gets all but the verifier's findings, if those have to wait for the solver. */
  readonly onPartial?: ((analysis: Analysis) => void) | undefined;
}

// Holds the work tree and the index of a 100 MB project. The sizes are estimates, and much is counted twice.
const CACHE_BYTES = 2 ** 31;

/** Checks snapshots, and redoes for each only what differs from those before. A first run is one with empty caches. */
export class Engine {
  private readonly verifier: Verifier | undefined;
  private readonly sources: Sources;
  private readonly models: Models;
  private readonly objects: Objects;
  private readonly checks = new Checks();
  private parser: Promise<Parser> | undefined;

  constructor({
    verifier,
    cacheBytes = CACHE_BYTES,
  }: { readonly verifier?: Verifier; readonly cacheBytes?: number } = {}) {
    this.verifier = verifier;
    this.sources = new Sources(cacheBytes * 0.4);
    this.models = new Models(cacheBytes * 0.1);
    this.objects = new Objects(cacheBytes * 0.5);
  }

  statistics(): Record<string, number> {
    const { size: parsedFiles, bytes: parsedBytes } = this.sources.memo;
    return { parsedFiles, parsedBytes, models: this.models.packages.size, requirementFiles: this.objects.files.size };
  }

  async parserName(): Promise<Parser["name"]> {
    return (await this.loadParser()).name;
  }

  /** The syntax alone, by key. A later check reuses it. */
  async parse(snapshot: Snapshot, hooks: Hooks = {}): Promise<ReadonlyMap<string, Source>> {
    return this.sources.parse(snapshot.files, await this.loadParser(), contextOf(snapshot, hooks));
  }

  async check(
    snapshot: Snapshot,
    options: CheckOptions,
    { signal, onProgress, onPartial }: Hooks = {},
  ): Promise<Analysis> {
    const context = contextOf(snapshot, { signal, onProgress });
    const holdsBack = (findings: readonly AnyDiagnostic[]): boolean => options.staged && hasHardError(findings);

    const parser = await this.loadParser();
    const files = sortFiles(snapshot.files, await this.sources.parse(snapshot.files, parser, context));
    if (holdsBack(files.errors)) {
      const report = { files: [], aborted: true, complete: true, work: context.work };
      return analysisOf(files.errors, snapshot, options, report, projectOf(files));
    }

    const packages = declarePackages(files);
    const unneeded = unneededFiles(files, packages);
    const needed = (inputs: readonly InputFile[]): Map<InputFile, string> => neededOf(inputs, packages, unneeded);
    const sources = new Map<string, Source>(Array.from(needed(files.models), ([{ source }, name]) => [name, source]));
    const models = this.models.resolve(
      createPackageIndex([...packages.byName.keys()], sources, packages.incomplete),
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
      lintsTypes && options.verify ? startVerification(this.requireVerifier(), models, options, hooks) : null;

    const endsHere = options.modelsOnly || (!options.errorRecovery && hasHardError(early));
    const objects = endsHere ? undefined : await this.objects.read(needed(files.requirements), models, context);
    const late =
      objects === undefined
        ? []
        : await this.judgeObjects({ files, packages, models, objects }, early, options, context);

    const analyse = (verdicts: Verdicts, complete: boolean): Analysis => {
      const aboutTypes = lintsTypes
        ? models.typeLints.flatMap((each) => ("span" in each ? each : (verdicts.get(each) ?? [])))
        : [];
      const obsolete = files.obsolete.flatMap((source) => lint((rule) => rule.checkFile?.(source)));
      const report = { files: fileList(files, unneeded), aborted: false, complete, work: { ...context.work } };
      const findings = [...early, ...(endsHere ? [] : markdownDiagnostics(files)), ...aboutTypes, ...late, ...obsolete];
      return analysisOf(findings, snapshot, options, report, projectOf(files, packages, models, objects));
    };
    if (onPartial !== undefined && (await verification?.needsSolver) === true) onPartial(analyse(new Map(), false));
    return analyse((await verification?.verdicts) ?? new Map(), true);
  }

  /** Stages 6 to 10. */
  private async judgeObjects(
    { files, packages, models, objects }: Resolved,
    early: readonly AnyDiagnostic[],
    options: CheckOptions,
    context: CheckContext,
  ): Promise<AnyDiagnostic[]> {
    const faults = objectErrors(objects, models.packageIndex);
    const reading = recovered(faults.reading, options);
    const linked = [
      ...reading,
      ...faults.shadows,
      ...(options.staged && hasHardError(reading) ? [] : faults.references),
    ];
    if (options.staged && hasHardError([...early, ...linked])) return linked;

    const checked = [...linked, ...(await this.checks.run(objects, models, context))];
    if (!options.lint || (options.staged && !isClean(checked))) return checked;
    return [...checked, ...importLints(files, packages, models, objects)];
  }

  private loadParser(): Promise<Parser> {
    return (this.parser ??= Parser.load());
  }

  private requireVerifier(): Verifier {
    if (this.verifier === undefined) throw new Error("this engine has no verifier");
    return this.verifier;
  }
}

function contextOf({ project }: Snapshot, { signal, onProgress }: Hooks): CheckContext {
  return {
    project,
    work: { filesParsed: 0, objectsChecked: 0, solverCalls: 0 },
    async advance(progress) {
      await onProgress?.(progress);
      signal?.throwIfAborted();
    },
  };
}

interface Resolved {
  readonly files: Files;
  readonly packages: Packages;
  readonly models: ModelSet;
  readonly objects: ObjectSet;
}

/** The files whose bodies are read, with their packages. */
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
  const findings = shown(all, options);
  const paths = new Map(findings.length === 0 ? [] : snapshot.files.map(({ key, path }) => [key, path]));
  const diagnostics = findings.map((finding) => toReported(finding, (key) => paths.get(key) ?? key));
  return { report: { ...report, diagnostics, clean: isClean(all) }, project, findings };
}
