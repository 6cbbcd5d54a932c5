import type { Tag } from "../diagnostics/codes.ts";
import type { ImportUse, Construct } from "../model/model.ts";
import type { RecordType, Type } from "../model/types.ts";
import type { Import } from "../syntax/file.ts";
import type { Fix } from "../diagnostics/diagnostic.ts";
import type { Source, Span } from "../syntax/source.ts";

/** What `trlc explain` and the rule reference say about a lint or verifier tag. */
export interface TagDescription {
  readonly tag: Tag;
  readonly explanation: string;
  /** A model that gets the finding, without its `package` line. Several files each start with `//- NAME`. */
  readonly bad: string;
  /** The same model, mended. */
  readonly good: string;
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
  /** Those that name a package which this file can import. */
  readonly imports: readonly Import[];
  readonly use: ImportUse;
  /** Every package of the project. */
  readonly packages: ReadonlySet<string>;
}

/** A rule has a method for each thing that it looks at. They are listed in the order in which they run. */
export interface Rule extends TagDescription {
  /** While a model is read, and so even if it has errors. */
  construct?(construct: Construct): Iterable<RuleDiagnostic>;
  /** For the type of each component and field, and for each declared type: once. */
  type?(type: Type): Iterable<RuleDiagnostic>;
  /** For each record type. `isExtended` says whether some extension of it can have objects. */
  hierarchy?(type: RecordType, isExtended: boolean): Iterable<RuleDiagnostic>;
  imports?(site: ImportSite): Iterable<RuleDiagnostic>;
  /** For a file whose name ends in `.check`. */
  checkFile?(source: Source): Iterable<RuleDiagnostic>;
}
