import type { ComponentTable } from "./components.ts";
import type { Check } from "./expression.ts";
import type { Place } from "./place.ts";
import type { EnumValue, Reference, Value } from "./value.ts";

/** Types are compared by identity. Each array and union is a type of its own, however it is declared. */
export type Type = BuiltinType | EnumType | TupleType | RecordType | UnionType | ArrayType;
export type NamedType = EnumType | TupleType | RecordType;
export type CompositeType = TupleType | RecordType;

export interface BuiltinType {
  readonly kind: "builtin";
  readonly name: "Boolean" | "Integer" | "Decimal" | "String" | "Markup_String";
}

export const BOOLEAN: BuiltinType = { kind: "builtin", name: "Boolean" };
export const INTEGER: BuiltinType = { kind: "builtin", name: "Integer" };
export const DECIMAL: BuiltinType = { kind: "builtin", name: "Decimal" };
export const STRING: BuiltinType = { kind: "builtin", name: "String" };
export const MARKUP_STRING: BuiltinType = { kind: "builtin", name: "Markup_String" };

export interface DescribedName {
  readonly name: string;
  readonly description: string | null;
  readonly at: Place;
}

interface Declared extends DescribedName {
  readonly package: string;
  readonly qualifiedName: string;
  /** An error cut the declaration short, so members may be missing. Nothing is reported about a missing member. */
  readonly broken: boolean;
  /** A hash of all that reading a value of this type depends on. White space, comments and checks do not affect it. */
  readonly layoutHash: string;
}

export interface EnumType extends Declared {
  readonly kind: "enum";
  readonly literals: ReadonlyMap<string, EnumLiteral>;
}

export interface EnumLiteral extends DescribedName {
  readonly value: EnumValue;
}

/** A component of a record, or a field of a tuple. */
export interface Component extends DescribedName {
  /**
   * The position among the values of an object or tuple. An extension keeps the indexes of the components it inherits.
   */
  readonly index: number;
  readonly optional: boolean;
  readonly type: Type;
}

interface Composite extends Declared {
  /** The components in declaration order, inherited ones first. A record type lists them when first asked. */
  readonly components: readonly Component[];
  /** The components that this type declares itself. Work that is done for every type uses these. */
  readonly ownComponents: readonly Component[];
  readonly componentsByName: Pick<ReadonlyMap<string, Component>, "get" | "has"> & { keys(): Iterable<string> };
  /** This type's own checks, from all its check blocks, in source order. */
  readonly checks: readonly Check[];
  /** A hash of all that `layoutHash` covers, and of every check that runs on a value of this type. */
  readonly checksHash: string;
  /**
   * Whether an error cost this type, or one that it builds on, a check or a component. If so, its checks are not run.
   */
  readonly incomplete: boolean;
}

export interface TupleType extends Composite {
  readonly kind: "tuple";
  /** There is either no separator, or one between every two fields. */
  readonly separators: readonly { readonly symbol: string; readonly at: Place }[];
}

export interface RecordType extends Composite {
  readonly kind: "record";
  readonly parent: RecordType | null;
  readonly componentsByName: ComponentTable<Component>;
  readonly isAbstract: boolean;
  /** Whether the type is declared final, or extends a final type. */
  readonly isFinal: boolean;
  readonly declaredFinal: boolean;
  /** The frozen values by component index, inherited ones included. */
  readonly frozen: ReadonlyMap<number, FrozenValue>;
}

export interface FrozenValue {
  readonly value: Value;
  /** The positions inside the value are nodes of this place's unit. */
  readonly at: Place;
  /** Every reference and markup link in the value. */
  readonly references: readonly Reference[];
}

export interface UnionType {
  readonly kind: "union";
  readonly members: readonly RecordType[];
  /** The place of the opening bracket. */
  readonly at: Place;
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Exclude<Type, ArrayType>;
  readonly lower: bigint;
  /** The upper bound is null for `*`. */
  readonly upper: bigint | null;
  /** The place of the upper bound. */
  readonly at: Place;
}

/** Every named type of a project, by qualified name. */
export type TypeTable = ReadonlyMap<string, NamedType>;

/** Whether `type` is `root` or extends it. */
export function isSubtype(type: RecordType, root: RecordType): boolean {
  for (let each: RecordType | null = type; each !== null; each = each.parent) if (each === root) return true;
  return false;
}

/** The type and its ancestors, root first: the order in which their checks run. */
export function ancestorsAndSelf(type: RecordType): RecordType[] {
  const types = [];
  for (let each: RecordType | null = type; each !== null; each = each.parent) types.push(each);
  return types.reverse();
}

/** A type as messages name it, without its package. */
export function typeName(type: Type): string {
  switch (type.kind) {
    case "union":
      return `[${type.members.map(typeName).join(", ")}]`;
    case "array":
      return `${typeName(type.element)} [${type.lower} .. ${type.upper ?? "*"}]`;
    default:
      return type.name;
  }
}

/** Returns a key that is equal for types whose values are read alike, in any version of the model. */
export function typeKey(type: Type): string {
  switch (type.kind) {
    case "builtin":
      return type.name;
    case "enum":
    case "tuple":
      return type.layoutHash;
    case "record":
      return type.qualifiedName;
    case "union":
      return `[${type.members.map(typeKey).join()}]`;
    case "array":
      return `${typeKey(type.element)}[${type.lower}..${type.upper ?? "*"}]`;
  }
}

export function isString(type: Type): boolean {
  return type === STRING || type === MARKUP_STRING;
}

export function isNumeric(type: Type): boolean {
  return type === INTEGER || type === DECIMAL;
}
