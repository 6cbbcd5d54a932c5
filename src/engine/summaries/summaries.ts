import { contentHash } from "../../model/type-hashes.ts";
import type { TypeTable } from "../../model/types.ts";
import type { ObjectFile } from "../../objects/file.ts";
import type { Source } from "../../syntax/source.ts";
import { contentTextHash, type TextContent, textHash } from "../cache/hashes.ts";
import { isMarkdownPath, type Snapshot, type SnapshotFile } from "../snapshot.ts";
import { summarizeObjects } from "./summarized-file.ts";
import type { PassedChecks, ProjectContents, ProjectSummaries, Summary, SummaryStore } from "./summary.ts";

/** What a run has found out about the requirement files. */
interface FileResults {
  readonly files: Iterable<ObjectFile>;
  readonly types: TypeTable;
  readonly passedChecks: (file: ObjectFile) => PassedChecks | undefined;
}

export interface SummarySettings {
  readonly store: SummaryStore;
  /** A project with less text in its requirement files is not summarized. */
  readonly fewestCharacters?: number;
}

// Checking this much takes about as long as reading and writing the store.
const FEWEST_CHARACTERS = 10_000;

/** The summaries of one project. Without a store, or for a tiny project, there are none, and nothing is hashed. */
export class Summaries {
  readonly #settings: SummarySettings | undefined;
  readonly #passedRules = new WeakMap<Source, Record<string, string>>();
  #stored: ProjectSummaries | undefined;

  constructor(settings: SummarySettings | undefined) {
    this.#settings = settings;
  }

  /** Reads the store, unless that has been done. */
  load({ files }: Snapshot): void {
    if (this.#settings === undefined || this.#stored !== undefined) return;
    const { store, fewestCharacters = FEWEST_CHARACTERS } = this.#settings;
    const characters = requirementFiles(files).reduce((sum, { content }) => sum + content.text.length, 0);
    if (characters >= fewestCharacters) this.#stored = store.read(contentsOf(files));
  }

  of(source: Source): Summary | undefined {
    return this.#stored?.get(textHash(source));
  }

  /** Looks up a file that has no source yet. */
  ofContent(content: TextContent, isMarkdown: boolean): Summary | undefined {
    return this.#stored?.get(contentTextHash(content, isMarkdown));
  }

  /**
   * Runs a per-file rule, unless the summary says that it has found nothing before. `inputs` gives, as plain data, all
   * that the rule depends on besides the file's text.
   */
  unlessClean<Item>(
    source: Source,
    rule: string,
    inputs: () => readonly unknown[],
    run: () => readonly Item[],
  ): readonly Item[] {
    if (this.#stored === undefined) return run();
    const hash = contentHash(inputs());
    if (this.of(source)?.passedRules[rule] === hash) return [];
    const found = run();
    if (found.length === 0) this.#passedRules.set(source, { ...this.#passedRules.get(source), [rule]: hash });
    return found;
  }

  /** Offers the results of a run to the store. They are asked for, and summarized, only when the store writes. */
  save({ project, files }: Snapshot, results: () => FileResults): void {
    if (this.#stored === undefined) return;
    this.#settings?.store.writeLater(project, () => {
      const contents = contentsOf(files);
      const changed = this.#summarizeAll(results());
      if (changed.length === 0) return null;
      const known = new Map([...(this.#stored ?? []), ...changed]);
      const current = new Set(contents.textHashes);
      const summaries = new Map([...known].filter(([hash]) => current.has(hash)));
      this.#stored = summaries;
      return { ...contents, summaries };
    });
  }

  /** Lists the summaries that differ from those stored, with the hashes of their texts. */
  #summarizeAll({ files, types, passedChecks }: FileResults): [string, Summary][] {
    const changed: [string, Summary][] = [];
    for (const file of files) {
      const { source } = file;
      const objects = summarizeObjects(file, types);
      if (objects === undefined) continue;
      const old = this.of(source);
      const summary = {
        preamble: source.syntax.preamble,
        objects,
        // If an error elsewhere has kept the checks from running, their last result may well apply again later.
        passedChecks: passedChecks(file) ?? (old?.objects === objects ? old.passedChecks : undefined),
        passedRules: { ...old?.passedRules, ...this.#passedRules.get(source) },
      };
      if (old === undefined || !areAlike(old, summary)) changed.push([textHash(source), summary]);
    }
    return changed;
  }
}

type TextFile = SnapshotFile & { readonly content: { readonly kind: "text" } };

function requirementFiles(files: readonly SnapshotFile[]): TextFile[] {
  return files.filter((file): file is TextFile => file.content.kind === "text" && /\.trlc(?:\.md)?$/.test(file.path));
}

function contentsOf(all: readonly SnapshotFile[]): ProjectContents {
  const files = requirementFiles(all);
  return {
    textHashes: files.map(({ content, path }) => contentTextHash(content, isMarkdownPath(path))),
    fileNames: files.map(({ path }) => path.slice(Math.max(path.lastIndexOf("/"), path.lastIndexOf("\\")) + 1)),
  };
}

function areAlike(a: Summary, b: Summary): boolean {
  return (
    a.objects === b.objects &&
    a.passedChecks?.hash === b.passedChecks?.hash &&
    Object.entries(b.passedRules).every(([rule, hash]) => a.passedRules[rule] === hash)
  );
}
