import type { Code, Tag } from "../diagnostics/codes.ts";
import type { DiagnosticKind } from "../diagnostics/diagnostic.ts";

/** Lines and columns start at 1 and count code points. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** The source line of a diagnostic, as it stands in the file, and the code points of it to underline. */
export interface Excerpt {
  /** A line too long to show is cut down to the part around the underlined one. */
  readonly text: string;
  /** Counted from 0. */
  readonly start: number;
  readonly length: number;
}

export interface ReportedDiagnostic {
  /** The path as it is printed. */
  readonly file: string;
  /** Null if the diagnostic is about the whole file. */
  readonly range: Range | null;
  readonly excerpt: Excerpt | null;
  readonly kind: DiagnosticKind;
  readonly code: Code;
  /** The code, if it is that of a rule. */
  readonly tag: Tag | null;
  /** The qualified name of the record object that the diagnostic is about. */
  readonly object: string | null;
  /** The qualified name of the object or type that it is about, or else the package of its file. */
  readonly declaration: string | null;
  /** The component, field, check or import that it is about, within `declaration`. */
  readonly member: string | null;
  readonly message: string;
  /** Lines joined by LF. */
  readonly details: string | null;
  readonly project: string | null;
}

export interface FileEntry {
  readonly path: string;
  readonly kind: "model" | "requirements";
  /** Found through `-I`, a file is "included" if something needs it and "excluded" if nothing does. */
  readonly role: "primary" | "included" | "excluded";
  readonly package: string | null;
}

/** What was really done for one report. Each figure is counted where the work happens. */
export interface Work {
  filesParsed: number;
  objectsChecked: number;
  solverCalls: number;
}

/** The answer for one snapshot, as plain data that survives JSON. */
export interface Report {
  /** In the order in which they are printed. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Models first, then requirement files, each in path order. */
  readonly files: readonly FileEntry[];
  /** Some file could not be read at all, so nothing was checked and no summary is printed. */
  readonly aborted: boolean;
  /** No hard error, check error or run-time error: the dumps and the file list may be printed. */
  readonly clean: boolean;
  /** False while the verifier is still working. */
  readonly complete: boolean;
  readonly work: Readonly<Work>;
}
