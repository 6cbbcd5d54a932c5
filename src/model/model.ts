import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";
import type { FieldRead, Unary } from "./expression.ts";
import type { Unit } from "./place.ts";
import type { PackageTypes } from "./scope.ts";
import type { RecordType, UnionType } from "./types.ts";

/** One resolved `.rsl` file. */
export interface PackageModel extends PackageTypes {
  readonly name: string;
  readonly source: Source;
  /**
   * The diagnostics and the constructs to lint, in the order in which they arise when the file is read from the top.
   */
  readonly events: readonly (Diagnostic | Construct)[];
  readonly units: ReadonlyMap<string, Unit>;
  readonly importUse: ImportUse;
}

/** A construct that lint rules look at while the model is read, and so in a model with errors too. */
export type Construct =
  | { readonly kind: "record"; readonly type: RecordType }
  /** `bracketed` says that a `(` follows the sign. */
  | { readonly kind: "sign"; readonly expression: Unary; readonly bracketed: boolean }
  | { readonly kind: "union field"; readonly read: FieldRead; readonly union: UnionType };

/** The other packages that a file names. */
export interface ImportUse {
  readonly prefixes: ReadonlySet<string>;
  readonly inMarkup: ReadonlySet<string>;
}
