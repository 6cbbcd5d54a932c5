import type { Cursor } from "../syntax/cursor.ts";
import { stringValue } from "../syntax/literals.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Expression } from "./expression.ts";
import type { Construct } from "./model.ts";
import { clashMessage, simplifiedName } from "./names.ts";
import { type Place, spanAt, type Unit } from "./place.ts";
import type { Scope } from "./scope.ts";
import type { DescribedName } from "./types.ts";
import type { Value } from "./value.ts";

/** The state for reading one declaration of a model. */
export interface DeclarationContext {
  readonly cursor: Cursor;
  readonly scope: Scope;
  readonly unit: Unit;
  readonly events: (Diagnostic | Construct)[];
  /** Evaluates a constant expression. The function is passed in because the evaluator imports this folder. */
  readonly constantValue: (expression: Expression) => Value | null;
}

/** A type while its declaration is being read. Other types can already refer to it. */
export type Draft<Finished> = { -readonly [Key in keyof Finished]: Finished[Key] };

export function placeOf({ cursor, unit }: DeclarationContext, node = cursor.last): Place {
  return { unit, node: node - unit.base };
}

export function readDescribedName(reading: DeclarationContext): DescribedName {
  const { cursor } = reading;
  const at = placeOf(reading, cursor.need());
  const name = cursor.nodes.textOf(cursor.last);
  return { name, at, description: cursor.accept("string") ? stringValue(cursor.nodes.textOf(cursor.last)) : null };
}

/** Adds a name to those taken, or bails out if it clashes with one. `what` describes them, as in "a component". */
export function claim(cursor: Cursor, taken: Map<string, DescribedName>, name: DescribedName, what: string): void {
  const key = simplifiedName(name.name);
  const earlier = taken.get(key);
  if (earlier !== undefined) bailAtClash(cursor, name, earlier, what);
  taken.set(key, name);
}

export function bailAtClash(cursor: Cursor, name: DescribedName, earlier: DescribedName, what: string): never {
  return cursor.bail(spanAt(name.at), "duplicate-name", clashMessage(name.name, earlier.name, what), {
    related: spanAt(earlier.at),
  });
}
