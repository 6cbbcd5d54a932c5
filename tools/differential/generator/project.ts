/** A generated project as data, before any of it is written as text. */
export interface Project {
  /** A package comes after its parent, and after every package whose types it uses. */
  readonly packages: readonly Package[];
  readonly objects: readonly RecordObject[];
}

export interface Package {
  readonly name: string;
  /** Declared by requirement files alone, so it has no types. */
  readonly late: boolean;
  readonly types: DeclaredType[];
}

export type Type = BuiltinType | DeclaredType | UnionType | ArrayType;
export type DeclaredType = EnumType | TupleType | RecordType;

export interface BuiltinType {
  readonly kind: "Boolean" | "Integer" | "Decimal" | "String" | "Markup_String";
}

export interface Named {
  readonly package: Package;
  readonly name: string;
}

export interface EnumType extends Named {
  readonly kind: "enum";
  readonly literals: readonly string[];
}

export interface TupleType extends Named {
  readonly kind: "tuple";
  readonly members: readonly Member[];
  /** One before each field but the first, or none at all. */
  readonly separators: readonly string[];
  /** Such a tuple gets no checks, as the reference would not run them inside another. */
  readonly nestable: boolean;
}

export interface RecordType extends Named {
  readonly kind: "record";
  readonly qualifier: "abstract" | "final" | null;
  readonly parent: RecordType | null;
  /** Without the inherited ones. */
  readonly members: Member[];
  readonly frozen: Map<Member, Value>;
}

export interface UnionType {
  readonly kind: "union";
  readonly options: readonly RecordType[];
}

export interface ArrayType {
  readonly kind: "array";
  readonly element: Type;
  readonly least: number;
  readonly most: number | null;
}

/** A component or a tuple field. */
export interface Member {
  readonly name: string;
  readonly type: Type;
  readonly optional: boolean;
}

export interface RecordObject extends Named {
  readonly type: RecordType;
  /** In the order in which they are written. */
  readonly values: Map<Member, Value>;
}

export type Value =
  /** A Boolean, number or string, as it is spelled in a `.trlc` file. */
  | { readonly kind: "literal"; readonly text: string }
  | { readonly kind: "markup"; readonly targets: readonly RecordObject[] }
  | { readonly kind: "enum"; readonly type: EnumType; readonly literal: string }
  | { readonly kind: "reference"; readonly target: RecordObject }
  | { readonly kind: "tuple"; readonly type: TupleType; readonly fields: readonly Value[] }
  | { readonly kind: "array"; readonly elements: readonly Value[] };

/** Text by relative path. */
export type Files = Map<string, string>;

/** The type and its ancestors, root first. */
export function ancestorsAndSelf(type: RecordType): RecordType[] {
  return [...(type.parent ? ancestorsAndSelf(type.parent) : []), type];
}

export function allMembers(type: RecordType | TupleType): readonly Member[] {
  return type.kind === "tuple" ? type.members : ancestorsAndSelf(type).flatMap(({ members }) => members);
}

export function unfrozenMembers(type: RecordType): Member[] {
  return allMembers(type).filter((member) => !ancestorsAndSelf(type).some(({ frozen }) => frozen.has(member)));
}
