// Turns the objects of a file into a summary, and a summary into a stand-in for those objects.

import type { ImportUse } from "../../model/model.ts";
import type { TypeTable } from "../../model/types.ts";
import type { Reference } from "../../model/value.ts";
import { type Entry, type Exports, type FileContext, type ObjectFile, readObjectFile } from "../../objects/file.ts";
import { fits, type Linkage } from "../../objects/link.ts";
import type { Source } from "../../syntax/source.ts";
import type { ObjectsSummary, ReferenceGroup } from "./summary.ts";

/** Stands for the objects of a file. The file is read when something first needs its entries. */
export class SummarizedFile implements ObjectFile {
  readonly source: Source;
  readonly package: string;
  readonly scopeHash: string;
  readonly diagnostics = [];
  readonly layoutHashes: ReadonlyMap<string, string>;
  readonly exports: Exports;
  readonly targets: ReadonlySet<string>;
  readonly importUse: ImportUse;
  readonly summary: ObjectsSummary;
  readonly #context: FileContext;
  #read: ObjectFile | undefined;

  private constructor(source: Source, summary: ObjectsSummary, context: FileContext) {
    const { scopeHash, layoutHashes, names, types, references, prefixes, inMarkup } = summary;
    this.source = source;
    this.package = context.package;
    this.scopeHash = scopeHash;
    this.layoutHashes = new Map(layoutHashes);
    const typeNames = [...this.layoutHashes.keys()];
    this.exports = names.map((name, index) => ({ name, type: typeNames[types[index] ?? 0] ?? "", broken: false }));
    this.targets = new Set(references.map((group) => group.package));
    this.importUse = { prefixes: new Set(prefixes), inMarkup: new Set(inMarkup) };
    this.summary = summary;
    this.#context = context;
  }

  /** Returns undefined if reading the file in this context might give something other than the summary says. */
  static of(source: Source, summary: ObjectsSummary, context: FileContext): SummarizedFile | undefined {
    const applies =
      summary.scopeHash === context.scopeHash &&
      summary.layoutHashes.every(([name, hash]) => context.types.get(name)?.layoutHash === hash);
    return applies ? new SummarizedFile(source, summary, context) : undefined;
  }

  get isRead(): boolean {
    return this.#read !== undefined;
  }

  get entries(): readonly Entry[] {
    return (this.#read ??= readObjectFile(this.source, this.#context, undefined)).entries;
  }

  /** Tells whether every reference holds, without reading the file. */
  referencesHold(linkage: Linkage): boolean {
    return this.summary.references.every((group) => {
      const slots = linkage.packages.get(group.package)?.table.slots;
      const targetTypes = new Set<string | undefined>();
      for (const name of group.names) targetTypes.add(slots?.get(name)?.listed.type);
      return [...targetTypes].every((type) => type !== undefined && fits(linkage.types, group, type));
    });
  }
}

/** Tells whether asking for the entries of the file would read it. */
export function isUnread(file: ObjectFile | undefined): boolean {
  return file instanceof SummarizedFile && !file.isRead;
}

/** Returns undefined if reading the file gave a diagnostic, or met a type that has one. */
export function summarizeObjects(file: ObjectFile, types: TypeTable): ObjectsSummary | undefined {
  if (file instanceof SummarizedFile) return file.summary;
  const summary = summaries.get(file) ?? summarize(file, types);
  if (summary !== undefined) summaries.set(file, summary);
  return summary;
}

// All that a summary takes from the types is covered by the file's layout hashes, so the file alone is the key.
const summaries = new WeakMap<ObjectFile, ObjectsSummary>();

function summarize(file: ObjectFile, types: TypeTable): ObjectsSummary | undefined {
  const { source, scopeHash, layoutHashes, exports, importUse } = file;
  const { preamble, unclosedComment, markdown } = source.syntax;
  const diagnostics = [file.diagnostics, preamble.syntaxErrors, preamble.strayNodes, markdown?.diagnostics ?? []];
  if (diagnostics.some(({ length }) => length > 0) || unclosedComment !== null) return undefined;
  if (exports.some(({ broken }) => broken)) return undefined;

  const typeIndexes = new Map(Array.from(layoutHashes.keys(), (name, index) => [name, index]));
  return {
    scopeHash,
    layoutHashes: [...layoutHashes],
    names: exports.map(({ name }) => name),
    types: exports.map(({ type }) => typeIndexes.get(type) ?? -1),
    references: groupReferences(file, types),
    prefixes: [...importUse.prefixes],
    inMarkup: [...importUse.inMarkup],
  };
}

function groupReferences({ entries, layoutHashes }: ObjectFile, types: TypeTable): ReferenceGroup[] {
  const groups = new Map<string, Omit<ReferenceGroup, "names"> & { readonly names: Set<string> }>();
  const add = ({ package: target, expects, name }: Reference): void => {
    const key = `${target} ${expects.join()}`;
    const group = groups.get(key);
    if (group === undefined) groups.set(key, { package: target, expects, names: new Set([name]) });
    else group.names.add(name);
  };
  for (const { object } of entries) object.references.forEach(add);
  for (const name of layoutHashes.keys()) {
    const type = types.get(name);
    for (const { references } of type?.kind === "record" ? type.frozen.values() : []) references.forEach(add);
  }
  return Array.from(groups.values(), (group) => ({ ...group, names: [...group.names] }));
}
