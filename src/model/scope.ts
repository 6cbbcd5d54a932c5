// Resolves the qualified names of one file.

import type { Cursor } from "../syntax/cursor.ts";
import { NO_ERROR_NODE, type Preamble } from "../syntax/file.ts";
import { habitAt } from "../syntax/habits.ts";
import type { Span } from "../syntax/source.ts";
import { type PackageIndex, globalNamed, packagesDeclaring } from "./package-index.ts";
import { BUILTIN_TYPES, covers, isWithin, parentPackage } from "./names.ts";
import type { Observer } from "./observer.ts";
import { addImport } from "./import-fixes.ts";
import { nearest, type Suggestion, suggestName, suggestPackage, synonymAmong } from "./suggest.ts";
import type { BuiltinType, NamedType } from "./types.ts";

export interface Scope {
  readonly package: string;
  readonly preamble: Preamble;
  readonly isModel: boolean;
  readonly packageIndex: PackageIndex;
  /** The types of every visible package that has a model, unless that model could not be resolved. */
  readonly models: ReadonlyMap<string, PackageTypes>;
  /** Collects the other packages that are used as a prefix outside markup. */
  readonly prefixes: Set<string>;
  readonly observer?: Observer | undefined;
}

export interface PackageTypes {
  readonly types: ReadonlyMap<string, NamedType>;
  /** The words in the model that a syntax error left unread. Any of them may be the name of a type. */
  readonly unreadWords: ReadonlySet<string>;
}

export interface QualifiedName {
  readonly package: string;
  readonly name: string;
  readonly hasPrefix: boolean;
}

/** A source of names: the tokens of a declaration, or the inside of a markup string. */
export type Words = Pick<Cursor, "word" | "atDot" | "take" | "span" | "bail">;

/** Reads `[package.]name`. A first word that is no package is a name in `home`, even if a dot follows. */
export function readMember(words: Words, scope: Scope, expected: string, home = scope.package): QualifiedName {
  let name = words.word(expected);
  if (!words.atDot() || !scope.packageIndex.names.has(name)) {
    scope.observer?.resolved(words.span(), { kind: "member", package: home, name });
    if (home !== scope.package) scope.prefixes.add(home);
    return { package: home, name, hasPrefix: false };
  }
  for (let prefix = name; ; prefix = `${prefix}.${name}`) {
    const segment = words.span();
    scope.observer?.resolved(segment, { kind: "package", name: prefix });
    if (!words.atDot()) words.bail(segment, "wrong-kind-of-name", `expected ${expected}, but '${prefix}' is a package`);
    words.take();
    name = words.word(expected);
    if (scope.packageIndex.parents.has(prefix) && scope.packageIndex.names.has(`${prefix}.${name}`)) continue;
    scope.observer?.resolved(words.span(), { kind: "member", package: prefix, name });
    if (prefix !== scope.package && !scope.prefixes.has(prefix)) {
      if (!isVisible(scope, prefix)) bailAtInvisible(words, scope, prefix, segment);
      scope.prefixes.add(prefix);
    }
    return { package: prefix, name, hasPrefix: true };
  }
}

/** Reads the name of an object. An object has no members, so a dot after the name means an unknown package. */
export function readName(words: Words, scope: Scope, expected: string): QualifiedName {
  const name = readMember(words, scope, expected);
  return name.hasPrefix || !words.atDot() ? name : bailAtPrefix(words, scope, name, expected);
}

/** Reads the name of a type. A dot after it means an unknown package, unless the first word is itself a type. */
export function readTypeName(words: Words, scope: Scope, expected: string, home = scope.package): QualifiedName {
  const name = readMember(words, scope, expected, home);
  const isWhole = name.hasPrefix || !words.atDot() || typeNamed(scope, name) !== undefined;
  return isWhole ? name : bailAtPrefix(words, scope, name, expected);
}

function bailAtPrefix(words: Words, scope: Scope, name: QualifiedName, expected: string): never {
  const span = words.span();
  const topLevel = [...scope.packageIndex.names].filter((each) => parentPackage(each) === null);
  const isType = typeNamed(scope, name)?.kind === "record";
  const { hint, fixes } = isType
    ? { hint: "; an object is named without its type", fixes: [] }
    : suggestName(span, nearest(name.name, topLevel));
  const followOn = mayBeUnreadPackage(scope, name.name);
  return words.bail(span, "unknown-package", `expected ${expected}, but there is no package '${name.name}'${hint}`, {
    fixes,
    followOn,
  });
}

export function isVisible(
  { package: own, preamble, isModel }: Omit<Scope, "packageIndex" | "models" | "prefixes">,
  name: string,
): boolean {
  if (name === own) return true;
  // A sub-package's model is resolved after its parent's, so a wildcard import cannot make it visible to the parent.
  return preamble.imports.some(
    (clause) => covers(clause, name) && !(isModel && clause.wildcard && covers(clause, own) && isWithin(name, own)),
  );
}

function bailAtInvisible(words: Words, scope: Scope, name: string, span: Span): never {
  if (scope.isModel && isWithin(name, scope.package)) {
    words.bail(span, "import-cycle", `the model of ${scope.package} cannot use its own sub-package ${name}`);
  }
  const { syntaxErrors, strayNodes } = scope.preamble;
  const advice = {
    fixes: [addImport(span.source.syntax, name)],
    followOn: syntaxErrors.length + strayNodes.length > 0,
  };
  return words.bail(
    span,
    "missing-import",
    `package ${name} is not imported in this file; add 'import ${name}'`,
    advice,
  );
}

function mayBeUnreadPackage({ packageIndex, preamble }: Scope, name: string): boolean {
  const isImported = preamble.imports.some((clause) => isWithin(clause.name, name));
  return packageIndex.incomplete || (isImported && !packageIndex.names.has(name));
}

export function typeNamed(scope: Scope, name: QualifiedName): NamedType | BuiltinType | undefined {
  return BUILTIN_TYPES.get(name.name) ?? scope.models.get(name.package)?.types.get(name.name);
}

/** Whether the type's declaration comes before the one being read, or is in another file. */
export function isDeclaredBefore(type: NamedType, cursor: Cursor): boolean {
  return type.at.unit.source !== cursor.source || type.at.unit.base < cursor.declaration.base;
}

export interface Expectation {
  /** What was expected, in the words of the message, such as "a record type". */
  readonly what: string;
  /** The names that could have been meant, besides the types that `fits` accepts. */
  readonly others?: Iterable<string>;
  readonly fits: (type: NamedType | BuiltinType) => boolean;
  /** What to advise in place of a similar name, if the caller knows the cause. */
  readonly advice?: Suggestion | undefined;
}

/** Bails out at the name that was read last, which is unknown or names the wrong kind of thing. */
export function bailAtName(cursor: Cursor, scope: Scope, name: QualifiedName, expected: Expectation): never {
  const type = typeNamed(scope, name);
  const found = type === undefined ? globalNamed(scope.packageIndex, name.name)?.what : describeType(type);
  const habit = habitAt(cursor.nodes.text, cursor.span().start);
  if (found !== undefined) {
    const message = `expected ${expected.what}, but '${name.name}' is ${found}${habit?.hint ?? ""}`;
    cursor.bailAtLast("wrong-kind-of-name", message, { fixes: habit?.fixes });
  }

  const model = scope.models.get(name.package);
  const mayBeUnread =
    model?.unreadWords.has(name.name) ?? (scope.packageIndex.incomplete || scope.packageIndex.models.has(name.package));
  // Reading ends here, so this error is all that will be said about a declaration that has a syntax error too.
  const hasNoSyntaxError = cursor.declaration.errorNode === NO_ERROR_NODE;
  const followOn = hasNoSyntaxError && (mayBeUnread || (cursor.atDot() && mayBeUnreadPackage(scope, name.name)));
  const { hint, fixes } = expected.advice ?? habit ?? suggestion(cursor.span(), scope, name, expected);
  const unknown = name.hasPrefix ? `package ${name.package} has no '${name.name}'` : `'${name.name}' is unknown`;
  return cursor.bailAtLast("unknown-name", `expected ${expected.what}, but ${unknown}${hint}`, { fixes, followOn });
}

function suggestion(span: Span, scope: Scope, name: QualifiedName, { fits, others = [] }: Expectation): Suggestion {
  const owners = name.hasPrefix ? [] : packagesDeclaring(scope.packageIndex, name.name);
  const owner = owners.find((each) => isVisible(scope, each)) ?? owners[0];
  if (owner !== undefined && owner !== name.package) {
    return suggestPackage(span, name.name, owner, isVisible(scope, owner));
  }
  if (scope.packageIndex.models.size === 0) {
    return { hint: "; this run has no model: name its .rsl file too, or its folder with -I", fixes: [] };
  }
  const types = [...(scope.models.get(name.package)?.types.values() ?? []), ...BUILTIN_TYPES.values()];
  const candidates = [...(name.hasPrefix ? [] : others), ...types.filter(fits).map((type) => type.name)];
  return suggestName(span, nearest(name.name, candidates) ?? synonymAmong(name.name, candidates));
}

export function describeType({ kind }: NamedType | BuiltinType): string {
  return kind === "enum" ? "an enumeration" : `a ${kind} type`;
}
