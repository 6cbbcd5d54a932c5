import { misplaced, unclosedCommentWarning } from "../model/misplaced.ts";
import type { ImportUse } from "../model/model.ts";
import type { Scope } from "../model/scope.ts";
import type { RecordType, TypeTable } from "../model/types.ts";
import { type Declaration, NO_ERROR_NODE } from "../syntax/file.ts";
import { errorIn, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";
import type { RecordObject } from "./object.ts";
import { readObject } from "./read-object.ts";
import { createReuseFinder } from "./reuse.ts";

/** The objects of one requirement file. */
export interface ObjectFile {
  readonly source: Source;
  readonly package: string;
  /** The hash covers all that the meaning of a qualified name in this file depends on, besides the types. */
  readonly scopeHash: string;
  readonly entries: readonly Entry[];
  /** The diagnostics are in source order. `base` is the node of the declaration that a diagnostic lies in. */
  readonly diagnostics: readonly { readonly base: number; readonly diagnostic: Diagnostic }[];
  /** The layout hash of each type that an object has, by qualified name. */
  readonly layoutHashes: ReadonlyMap<string, string>;
  /** The objects as other files see them. The list keeps its identity while an edit changes only their values. */
  readonly exports: Exports;
  /** The packages that the file's references and links lead to, frozen ones included. */
  readonly targets: ReadonlySet<string>;
  readonly importUse: ImportUse;
}

export interface Entry {
  readonly object: RecordObject;
  readonly declaration: Declaration;
  /** The other packages that the object names outside markup. Null marks an object with a diagnostic: it is not reused. */
  readonly prefixes: readonly string[] | null;
}

export type Exports = readonly Pick<RecordObject, "name" | "type" | "broken">[];

export interface FileContext extends Omit<Scope, "prefixes" | "isModel" | "preamble"> {
  readonly types: TypeTable;
  readonly scopeHash: string;
}

const NO_PREFIXES: readonly string[] = [];

/** Reads a file. Each object whose tokens and type are as in `previous` is taken from there. */
export function readObjectFile(source: Source, context: FileContext, previous: ObjectFile | undefined): ObjectFile {
  const { declarations, preamble } = source.syntax;
  const used = new Set<string>();
  const scope: Scope = { ...context, preamble, isModel: false, prefixes: used };
  const findReusable =
    previous?.scopeHash === context.scopeHash ? createReuseFinder(source, previous, context.types) : undefined;
  const entries: Entry[] = [];
  const diagnostics: ObjectFile["diagnostics"][number][] = [];
  const prefixes = new Set<string>();
  const types = new Set<RecordType>();

  let afterError = preamble.syntaxErrors.length > 0;
  for (const declaration of declarations) {
    const { kind, base, syntaxError } = declaration;
    const isForeign = kind !== "object" && kind !== "section";
    const reused = kind === "object" ? findReusable?.(declaration) : undefined;
    if (syntaxError !== null) {
      diagnostics.push({ base, diagnostic: errorIn(source, syntaxError) });
    } else if (isForeign) {
      diagnostics.push({ base, diagnostic: misplaced(source, declaration, false, afterError) });
    } else if (reused !== undefined) {
      entries.push({ object: reused.object, declaration, prefixes: reused.prefixes });
      for (const prefix of reused.prefixes) prefixes.add(prefix);
      types.add(reused.type);
    } else if (kind === "object") {
      const { object, type, diagnostics: own } = readObject(source, declaration, scope);
      const named = used.size === 0 ? NO_PREFIXES : [...used];
      if (used.size > 0) used.clear();
      if (object !== null) entries.push({ object, declaration, prefixes: own.length === 0 ? named : null });
      for (const prefix of named) prefixes.add(prefix);
      for (const diagnostic of own) diagnostics.push({ base, diagnostic });
      if (type !== null) types.add(type);
    }
    afterError = isForeign || declaration.errorNode !== NO_ERROR_NODE;
  }
  for (const diagnostic of unclosedCommentWarning(source)) diagnostics.push({ base: NO_ERROR_NODE, diagnostic });

  const { targets, inMarkup } = packagesLinked(entries, types);
  return {
    source,
    package: context.package,
    scopeHash: context.scopeHash,
    entries,
    diagnostics,
    layoutHashes: new Map(Array.from(types, (type) => [type.qualifiedName, type.layoutHash])),
    exports:
      previous !== undefined && areExportsOf(previous.exports, entries)
        ? previous.exports
        : entries.map(({ object }) => object),
    targets,
    importUse: { prefixes, inMarkup },
  };
}

function packagesLinked(
  entries: readonly Entry[],
  types: Iterable<RecordType>,
): Record<"targets" | "inMarkup", Set<string>> {
  const targets = new Set<string>();
  const inMarkup = new Set<string>();
  for (const { object } of entries) {
    for (const reference of object.references) {
      targets.add(reference.package);
      if (reference.offset !== undefined) inMarkup.add(reference.package);
    }
  }
  for (const { frozen } of types) {
    for (const { references } of frozen.values()) for (const reference of references) targets.add(reference.package);
  }
  return { targets, inMarkup };
}

function areExportsOf(exports: Exports, entries: readonly Entry[]): boolean {
  return (
    exports.length === entries.length &&
    entries.every(({ object }, index) => {
      const listed = exports[index];
      return listed?.name === object.name && listed.type === object.type && listed.broken === object.broken;
    })
  );
}
