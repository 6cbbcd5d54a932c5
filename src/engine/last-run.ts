// Lets a run after a save look only at the files that can add something to its report.
//
// Most saves change the body of a requirement file, and leave the packages, the imports and the models as they were.
// Another file that had nothing to report then still has nothing, unless it belongs to the package of a changed file,
// refers to it, or has checks that read it. So the usual phases run on the changed files, on those dependents, and on
// the files that had something to report. Any other change takes a run over the whole project.

import type { Project } from "../objects/project.ts";
import type { Preamble } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import type { Declared } from "./declared.ts";
import type { Findings } from "./findings.ts";
import { LAST_PHASES } from "./object-phases.ts";
import type { InputFile } from "./phases/files.ts";
import type { ObjectSet } from "./phases/links.ts";
import { lazyProject, projectOf } from "./project-view.ts";
import { isSameFile, type Snapshot, type SnapshotFile } from "./snapshot.ts";
import type { Edits, WholeRun } from "./whole-run.ts";

// Each run copies the edits so far, and the versions that they replace stay in memory. A whole run ends both.
const MOST_EDITED_FILES = 200;

interface State {
  readonly snapshot: Snapshot;
  readonly edits: Edits;
  readonly packages: ObjectSet["packages"];
  /** The keys of the files that every run must look at. The others have nothing to report up to the whole run's last phase. */
  readonly unsettled: ReadonlySet<string>;
}

export class LastRun {
  readonly whole: WholeRun;
  readonly #state: State;

  private constructor(whole: WholeRun, state: State) {
    this.whole = whole;
    this.#state = state;
  }

  static of(whole: WholeRun, snapshot: Snapshot, findings: Findings): LastRun {
    const { packages } = whole.objects;
    return new LastRun(whole, { snapshot, edits: new Map(), packages, unsettled: filesWithFindings(findings) });
  }

  get packages(): ObjectSet["packages"] {
    return this.#state.packages;
  }

  /** Lists the files that differ, or returns undefined if more than the texts of some requirement files does. */
  changesIn({ files }: Snapshot): SnapshotFile[] | undefined {
    const before = this.#state.snapshot.files;
    if (files.length !== before.length) return undefined;
    const changed = files.filter((file, index) => !isSameFile(before[index], file));
    if (changed.length + this.#state.edits.size > MOST_EDITED_FILES) return undefined;
    const isEdit = ({ key, path, include, content }: SnapshotFile, old: SnapshotFile | undefined): boolean =>
      old?.key === key &&
      old.path === path &&
      old.include === include &&
      content.kind === "text" &&
      this.whole.isEditable(key);
    return changed.every((file) => isEdit(file, before[files.indexOf(file)])) ? changed : undefined;
  }

  /** Gives the new version of each file with its package, or undefined if one of them declares something else now. */
  inputsOf(sources: Iterable<Source>): Map<InputFile, string> | undefined {
    const inputs = new Map<InputFile, string>();
    for (const source of sources) {
      const { input, package: name } = this.whole.fileAt(source.key);
      if (name === undefined || !declaresTheSame(input.source.syntax.preamble, source.syntax.preamble))
        return undefined;
      inputs.set({ ...input, source }, name);
    }
    return inputs;
  }

  /** Narrows the project to the files that a run must look at, once these have been read anew. */
  narrowTo(changed: ObjectSet["files"]): { declared: Declared; objectFiles: ObjectSet["files"]; edits: Edits } {
    const { whole } = this;
    const edits = new Map(this.#state.edits);
    const keys = new Set(this.#state.unsettled);
    for (const [input, file] of changed) edits.set(input.source.key, [input, file]);
    for (const name of new Set(Array.from(changed.values(), (file) => file.package))) {
      for (const key of whole.dependentsOf(name)) keys.add(key);
    }
    return { ...whole.narrowTo(keys, edits), edits };
  }

  /**
   * Returns undefined if the narrow run got further than the whole one did. The files that it left out have then never
   * been through its last phases.
   */
  after(snapshot: Snapshot, edits: Edits, findings: Findings): LastRun | undefined {
    const { whole } = this;
    const { declared, objects, late } = findings;
    const progress = LAST_PHASES.indexOf(late.lastPhase) - LAST_PHASES.indexOf(whole.lastPhase);
    if (progress > 0 || objects === undefined) return undefined;
    whole.addDependents(objects.files.values(), late.checked);
    const unsettled =
      progress === 0 ? filesWithFindings(findings) : new Set(declared.files.readable.map(({ source }) => source.key));
    return new LastRun(whole, { snapshot, edits, packages: objects.packages, unsettled });
  }

  /** Gives the whole project as it is after the edits. That takes time with its size. */
  widen(): { declared: Declared; objects: ObjectSet } {
    const { edits, packages } = this.#state;
    const { declared, objectFiles } = this.whole.withEdits(edits);
    return { declared, objects: { ...this.whole.objects, files: objectFiles, packages } };
  }

  project(): Project {
    return lazyProject(this.whole.declared.models, () => {
      const { declared, objects } = this.widen();
      return projectOf(declared.files, declared.packages, declared.models, objects);
    });
  }
}

/** Lists the keys of the files that have something to report, even if an error elsewhere hides it for now. */
function filesWithFindings({ objects, late, perFile, comments }: Findings): Set<string> {
  const keys = new Set([...late.diagnostics, ...perFile, ...comments].map(({ span }) => span.source.key));
  for (const file of objects?.files.values() ?? []) {
    const isFailing = (late.checked.get(file)?.failing.length ?? 0) > 0;
    if (isFailing || file.diagnostics.length > 0 || objects?.dangling.has(file) === true) keys.add(file.source.key);
  }
  for (const [, { table, files }] of objects?.clashing ?? []) {
    for (const { slot } of [...table.clashes, ...table.shadows]) keys.add(files[slot.file]?.source.key ?? "");
  }
  return keys;
}

function declaresTheSame(before: Preamble, after: Preamble): boolean {
  const declared = ({ package: own, imports }: Preamble): string =>
    JSON.stringify([own?.name, imports.map(({ name, wildcard }) => [name, wildcard])]);
  const isSound = ({ syntaxErrors, strayNodes }: Preamble): boolean => syntaxErrors.length + strayNodes.length === 0;
  return isSound(before) && isSound(after) && declared(before) === declared(after);
}
