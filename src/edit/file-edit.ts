import type { TextEdit } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";

/** Edits to one version of one file. */
export interface FileEdit {
  readonly source: Source;
  readonly edits: readonly TextEdit[];
}
