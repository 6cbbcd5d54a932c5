// An observer tells the editor features what each name resolves to, so that they need no resolver of their own.

import type { Cursor } from "../syntax/cursor.ts";
import type { Span } from "../syntax/source.ts";
import type { Variable } from "./expression.ts";
import type { Component, CompositeType, EnumLiteral, EnumType, Type, UnionType } from "./types.ts";

/** An observer is told of all that is read before an error, possibly twice. Ordinary checking runs without one. */
export interface Observer {
  resolved(span: Span, meaning: Meaning): void;
  /** Is called with what is expected at the cursor's next token. */
  expects(cursor: Cursor, wanted: Wanted): void;
}

export type Meaning =
  | { readonly kind: "package"; readonly name: string }
  /** A member is a type or an object, which share a package's namespace. The member named may not exist. */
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
