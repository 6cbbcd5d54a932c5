// Keeps a run over a whole project, with the indexes that later runs need to look at only a part of it.

import type { ObjectFile } from "../objects/file.ts";
import type { Declared } from "./declared.ts";
import type { ObjectDiagnostics } from "./object-phases.ts";
import type { Files, InputFile } from "./phases/files.ts";
import type { ObjectSet } from "./phases/links.ts";
import { sizeOf } from "./phases/sources.ts";
import type { Overview } from "./project-view.ts";

/** The versions of requirement files that have replaced those of the whole run, by key. */
export type Edits = ReadonlyMap<string, readonly [InputFile, ObjectFile]>;

interface IndexedFile {
  readonly input: InputFile;
  readonly package: string | undefined;
  /** The file's position in discovery order, and among the files of its kind in path order. */
  readonly discovered: number;
  readonly sorted: number;
}

interface Indexes {
  readonly files: ReadonlyMap<string, IndexedFile>;
  /** The keys of the files that a diagnostic of the early phases points into. */
  readonly withEarlyDiagnostic: ReadonlySet<string>;
  /** For each package, the keys of the files that are in it, refer to it or read it, in any version so far. */
  readonly dependents: Map<string, Set<string>>;
}

interface View {
  readonly declared: Declared;
  readonly objectFiles: ObjectSet["files"];
}

export class WholeRun {
  readonly declared: Declared;
  readonly objects: ObjectSet;
  readonly overview: Overview;
  readonly lastPhase: ObjectDiagnostics["lastPhase"];
  /** Estimates the bytes that the run keeps alive. The caches hold most of them too. */
  readonly size: number;
  readonly #checked: ObjectDiagnostics["checked"];
  #built: Indexes | undefined;

  constructor(declared: Declared, objects: ObjectSet, { lastPhase, checked }: ObjectDiagnostics, overview: Overview) {
    this.declared = declared;
    this.objects = objects;
    this.overview = overview;
    this.lastPhase = lastPhase;
    this.size = declared.files.readable.reduce((sum, { source }) => sum + 2 * sizeOf(source), 1);
    this.#checked = checked;
  }

  /** Tells whether the file's objects were read, and no early diagnostic would be left pointing into its old text. */
  isEditable(key: string): boolean {
    const { files, withEarlyDiagnostic } = this.#indexes();
    const file = files.get(key);
    return file !== undefined && this.objects.files.has(file.input) && !withEarlyDiagnostic.has(key);
  }

  fileAt(key: string): IndexedFile {
    const file = this.#indexes().files.get(key);
    if (file === undefined) throw new Error(`${key} was not part of the run`);
    return file;
  }

  dependentsOf(name: string): Iterable<string> {
    return this.#indexes().dependents.get(name) ?? [];
  }

  /** Nothing is ever removed, as a file that is looked at in vain only costs time. */
  addDependents(files: Iterable<ObjectFile>, checked: ObjectDiagnostics["checked"]): void {
    const { dependents } = this.#indexes();
    for (const file of files) {
      for (const name of [file.package, ...file.targets, ...(checked.get(file)?.packagesRead ?? [])]) {
        dependents.set(name, (dependents.get(name) ?? new Set<string>()).add(file.source.key));
      }
    }
  }

  /** Gives the project as if it had only the files with these keys, but all its packages and models. */
  narrowTo(keys: Iterable<string>, edits: Edits): View {
    const chosen = Array.from(keys).flatMap((key) => this.#indexes().files.get(key) ?? []);
    const inOrder = (order: "discovered" | "sorted"): InputFile[] =>
      chosen.sort((a, b) => a[order] - b[order]).map(({ input }) => input);
    const [readable, sorted] = [inOrder("discovered"), inOrder("sorted")];
    const ofKind = (kind: InputFile["kind"]): InputFile[] => sorted.filter((file) => file.kind === kind);
    const files = { ...this.declared.files, readable, models: ofKind("model"), requirements: ofKind("requirements") };
    return this.#viewOf(files, edits);
  }

  withEdits(edits: Edits): View {
    const { declared, objectFiles } = this.#viewOf(this.declared.files, edits);
    const byName = new Map(declared.packages.byName);
    for (const [key, [file, { package: name }]] of edits) {
      const declaration = byName.get(name);
      if (declaration?.file.source.key === key) byName.set(name, { ...declaration, file });
    }
    return { declared: { ...declared, packages: { ...declared.packages, byName } }, objectFiles };
  }

  #viewOf(before: Files, edits: Edits): View {
    const { packages } = this.declared;
    const edited = (input: InputFile): InputFile => edits.get(input.source.key)?.[0] ?? input;
    const ofFile = new Map<InputFile, string>();
    for (const input of before.readable) {
      const name = packages.ofFile.get(input);
      if (name !== undefined) ofFile.set(edited(input), name);
    }
    const objectFiles = new Map<InputFile, ObjectFile>();
    for (const input of before.requirements) {
      const file = edits.get(input.source.key)?.[1] ?? this.objects.files.get(input);
      if (file !== undefined) objectFiles.set(edited(input), file);
    }
    const files = { ...before, readable: before.readable.map(edited), requirements: before.requirements.map(edited) };
    return { declared: { ...this.declared, files, packages: { ...packages, ofFile } }, objectFiles };
  }

  /** The indexes are built at the first edit, so a single run does not pay for them. */
  #indexes(): Indexes {
    if (this.#built !== undefined) return this.#built;
    const { files, packages, early } = this.declared;
    const sorted = new Map([...files.models, ...files.requirements].map((input, index) => [input, index]));
    const indexed = files.readable.map((input, discovered): [string, IndexedFile] => [
      input.source.key,
      { input, package: packages.ofFile.get(input), discovered, sorted: sorted.get(input) ?? 0 },
    ]);
    const spans = early.flatMap((diagnostic) => ("path" in diagnostic ? [] : [diagnostic.span, diagnostic.related]));
    const withEarlyDiagnostic = new Set(spans.flatMap((span) => span?.source.key ?? []));
    this.#built = { files: new Map(indexed), withEarlyDiagnostic, dependents: new Map() };
    this.addDependents(this.objects.files.values(), this.#checked);
    return this.#built;
  }
}
