import type { Tag } from "../diagnostics/codes.ts";
import type { ImportUse, Construct } from "../model/model.ts";
import type { RecordType, Type } from "../model/types.ts";
import type { Import } from "../syntax/file.ts";
import type { Fix } from "../diagnostics/diagnostic.ts";
import type { Explanation } from "../diagnostics/explanation.ts";
import type { Source, Span } from "../syntax/source.ts";

/** The explanation of a rule of the linter or the verifier. */
export interface TagDescription extends Explanation {
  readonly tag: Tag;
  /** The rule reports nothing unless `--enable` or `enable` in trlc.toml names it. */
  readonly offByDefault?: true;
}

export interface RuleDiagnostic {
  readonly at: Span;
  readonly message: string;
  readonly details?: string;
  readonly fixes?: readonly Fix[];
}

/** A file's imports, and what it does with them. */
export interface ImportSite {
  readonly source: Source;
  /** Only the imports that name a package which this file can import are listed. */
  readonly imports: readonly Import[];
  readonly use: ImportUse;
  /** Every package of the project. */
  readonly packages: ReadonlySet<string>;
}

/** A rule has a method for each thing that it looks at. They are listed in the order in which they run. */
export interface Rule extends TagDescription {
  /** This method runs while a model is read, and so even if the model has errors. */
  construct?(construct: Construct): Iterable<RuleDiagnostic>;
  /** This method runs once for each declared type, and for the type of each component and tuple field. */
  type?(type: Type): Iterable<RuleDiagnostic>;
  /** This method runs for each record type. `isExtended` says whether some extension of it can have objects. */
  hierarchy?(type: RecordType, isExtended: boolean): Iterable<RuleDiagnostic>;
  imports?(site: ImportSite): Iterable<RuleDiagnostic>;
  /** This method runs for each file whose name ends in `.check`, with the model of the package that it names. */
  checkFile?(source: Source, model: Source | undefined): Iterable<RuleDiagnostic>;
}
