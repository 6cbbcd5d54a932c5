import { Cursor } from "../syntax/cursor.ts";
import { type Declaration, NO_ERROR_NODE, type SyntaxFile } from "../syntax/file.ts";
import { diagnosticOfBailout } from "../diagnostics/bailout.ts";
import type { Source } from "../syntax/source.ts";
import type { PackageIndex } from "./package-index.ts";
import { readCheckBlock, readCheckedType } from "./checks/block.ts";
import { draftOf, type TypeDraft } from "./drafts.ts";
import { readEnumBody } from "./enums.ts";
import { checksHashOf, checkDependenciesOf, layoutHashOf } from "./type-hashes.ts";
import { misplaced, unclosedCommentWarning } from "./misplaced.ts";
import type { PackageModel } from "./model.ts";
import { clashMessage, simplifiedName } from "./names.ts";
import { spanAt, type Unit } from "./place.ts";
import { claim, readDescribedName, type DeclarationContext } from "./reading.ts";
import { MisreadSeparator, readInheritance, readRecordBody } from "./records.ts";
import type { PackageTypes, Scope } from "./scope.ts";
import { readTupleBody } from "./tuples.ts";
import type { DescribedName, NamedType } from "./types.ts";

export interface ModelContext extends Pick<DeclarationContext, "constantValue">, Pick<Scope, "observer"> {
  readonly packageIndex: PackageIndex;
  /** The models that this one depends on. */
  readonly dependencies: readonly PackageModel[];
  readonly parseWithSeparators: (text: string, words: readonly MisreadSeparator["word"][]) => SyntaxFile;
}

/** Resolves the types and checks of a package. The result depends on nothing but the arguments. */
export function resolveModel(name: string, source: Source, context: ModelContext): PackageModel {
  const words: MisreadSeparator["word"][] = [];
  for (;;) {
    try {
      return resolve(name, source, context);
    } catch (thrown) {
      if (!(thrown instanceof MisreadSeparator) || words.some(({ start }) => start === thrown.word.start)) throw thrown;
      words.push(thrown.word);
      source = { key: source.key, syntax: context.parseWithSeparators(source.syntax.nodes.text, words) };
    }
  }
}

/** A declaration, with the type and the events that reading it produced. */
interface Item {
  readonly declaration: Declaration;
  readonly draft: TypeDraft | undefined;
  readonly events: DeclarationContext["events"];
}

function resolve(name: string, source: Source, context: ModelContext): PackageModel {
  const { packageIndex, dependencies, constantValue, observer } = context;
  const { declarations, preamble } = source.syntax;
  const items = declarations.map((declaration): Item => ({
    declaration,
    draft: draftOf(name, source, declaration),
    events: [],
  }));
  const types = new Map<string, TypeDraft>();
  for (const { draft } of items) if (draft !== undefined && !types.has(draft.name)) types.set(draft.name, draft);

  const unreadWords = findUnreadWords(source.syntax);
  const models = new Map<string, PackageTypes>(dependencies.map((model) => [model.name, model]));
  models.set(name, { types, unreadWords });
  const scope: Scope = { package: name, preamble, isModel: true, packageIndex, models, prefixes: new Set(), observer };

  const read = ({ declaration, draft, events }: Item, action: (reading: DeclarationContext) => void): void => {
    const unit = draft?.at.unit ?? { id: "", source, base: declaration.base };
    try {
      action({ cursor: new Cursor(source, declaration), scope, unit, events, constantValue });
    } catch (thrown) {
      events.push(diagnosticOfBailout(thrown));
    }
  };

  // Types come first, so that a check sees how the record types that it compares are related.
  const taken = new Map<string, DescribedName>();
  let afterError = preamble.syntaxErrors.length > 0;
  for (const item of items) {
    const { declaration, draft } = item;
    if (isMisplaced(declaration)) item.events.push(misplaced(source, declaration, true, afterError));
    else if (declaration.kind !== "checks") read(item, (reading) => readType(reading, draft, taken));
    if (draft !== undefined) draft.layoutHash = layoutHashOf(draft);
    afterError = isMisplaced(declaration) || declaration.errorNode !== NO_ERROR_NODE;
  }

  const blocks = new Map<NamedType, Unit[]>();
  for (const item of items.filter(({ declaration }) => declaration.kind === "checks")) {
    read(item, (reading) => {
      const type = readCheckedType(reading, types);
      const earlier = blocks.get(type) ?? [];
      const unit = { ...reading.unit, id: `${type.qualifiedName}/${earlier.length}` };
      blocks.set(type, [...earlier, unit]);
      readCheckBlock({ ...reading, unit }, type);
    });
  }

  for (const type of types.values()) {
    if (type.kind === "enum") continue;
    type.incomplete ||= type.broken || checkDependenciesOf(type).some(({ incomplete }) => incomplete);
    type.checksHash = checksHashOf(type, blocks.get(type) ?? []);
  }

  const units = [...Array.from(types.values(), ({ at }) => at.unit), ...[...blocks.values()].flat()];
  return {
    name,
    source,
    types,
    unreadWords,
    events: [...items.flatMap(({ events }) => events), ...unclosedCommentWarning(source)],
    units: new Map(units.map((unit) => [unit.id, unit])),
    importUse: { prefixes: scope.prefixes, inMarkup: packagesInMarkup(types.values()) },
  };
}

function isMisplaced({ kind }: Declaration): boolean {
  return kind === "stray" || kind === "object" || kind === "section";
}

function findUnreadWords({ nodes, preamble, declarations }: SyntaxFile): Set<string> {
  const words = new Set<string>();
  let from = preamble.syntaxErrors[0]?.start ?? null;
  const collect = (to: number): void => {
    for (const [word] of nodes.text.slice(from ?? to, to).matchAll(/\w+/g)) words.add(word);
    from = null;
  };
  for (const declaration of declarations) {
    const start = nodes.start(declaration.base);
    collect(start);
    if (isMisplaced(declaration) || declaration.errorNode !== NO_ERROR_NODE) from = start;
  }
  collect(nodes.text.length);
  return words;
}

function readType(reading: DeclarationContext, draft: TypeDraft | undefined, taken: Map<string, DescribedName>): void {
  const { cursor, scope } = reading;
  if (cursor.accept("abstract") || cursor.accept("final")) cursor.need();
  else cursor.take();
  const { description } = readDescribedName(reading);
  if (draft === undefined) throw new Error("a type with a name has no draft");
  draft.description = description;

  // The reference implementation checks a name for clashes only after this much, which decides the first of two errors.
  if (draft.kind === "record") readInheritance(reading, draft);
  if (draft.kind === "tuple") readTupleBody(reading, draft);

  const global = scope.packageIndex.globals.get(simplifiedName(draft.name));
  if (global !== undefined)
    cursor.bail(spanAt(draft.at), "duplicate-name", clashMessage(draft.name, global.name, global.what));
  claim(cursor, taken, draft, "a type");

  if (draft.kind === "enum") readEnumBody(reading, draft);
  if (draft.kind === "record") readRecordBody(reading, draft);
  draft.broken = draft.kind === "record" && draft.parent?.broken === true;
}

function packagesInMarkup(types: Iterable<NamedType>): Set<string> {
  const names = new Set<string>();
  for (const type of types) {
    for (const { at, references } of type.kind === "record" ? type.frozen.values() : []) {
      for (const link of references) if (link.offset !== undefined && at.unit === type.at.unit) names.add(link.package);
    }
  }
  return names;
}
