// How the editor learns what the readers make of each name, so that it needs no resolver of its own.

import type { Cursor } from "../syntax/cursor.ts";
import type { Span } from "../syntax/source.ts";
import type { Variable } from "./expression.ts";
import type { Component, CompositeType, EnumLiteral, EnumType, Type, UnionType } from "./types.ts";

/** A check has none. It is told of all that is read before an error, and may be told twice. */
export interface Observer {
  resolved(span: Span, meaning: Meaning): void;
  /** About the token that comes next. */
  expects(cursor: Cursor, wanted: Wanted): void;
}

export type Meaning =
  | { readonly kind: "package"; readonly name: string }
  /** A type or an object: they share the names of a package. It may not exist. */
  | { readonly kind: "member"; readonly package: string; readonly name: string }
  | { readonly kind: "component"; readonly component: Component }
  | { readonly kind: "union field"; readonly union: UnionType; readonly name: string }
  | { readonly kind: "literal"; readonly literal: EnumLiteral }
  | { readonly kind: "variable"; readonly variable: Variable };

export type Wanted =
  | { readonly kind: "type" | "record type" | "checked type" }
  | { readonly kind: "value"; readonly type: Type }
  | { readonly kind: "component"; readonly owners: readonly CompositeType[] }
  | { readonly kind: "literal"; readonly type: EnumType }
  | { readonly kind: "operand"; readonly owner: CompositeType; readonly variables: readonly Variable[] };
