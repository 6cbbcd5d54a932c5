import type { Code, Tag } from "../diagnostics/codes.ts";
import type { DiagnosticKind } from "../diagnostics/diagnostic.ts";

/** Lines and columns start at 1 and count code points. The end is exclusive. */
export interface Range {
  readonly line: number;
  readonly column: number;
  readonly endLine: number;
  readonly endColumn: number;
}

/** An excerpt is the source line of a diagnostic, with the part to underline. */
export interface Excerpt {
  /** A line too long to show is cut down to the part around the underlined one. */
  readonly text: string;
  /** The underlined part starts at this code point of `text`, counted from 0. */
  readonly start: number;
  readonly length: number;
}

export interface ReportedDiagnostic {
  /** The path as it is printed. */
  readonly file: string;
  /** The range is null if the diagnostic is about the whole file. */
  readonly range: Range | null;
  readonly excerpt: Excerpt | null;
  readonly kind: DiagnosticKind;
  readonly code: Code;
  /** The tag repeats the code if that belongs to a rule, and is null otherwise. */
  readonly tag: Tag | null;
  /** The qualified name of the record object that the diagnostic is about. */
  readonly object: string | null;
  /** The qualified name of the object or type that the diagnostic is about, or else the package of its file. */
  readonly declaration: string | null;
  /** The component, field, check or import that the diagnostic is about, within `declaration`. */
  readonly member: string | null;
  readonly message: string;
  /** The lines of the details are joined by LF. */
  readonly details: string | null;
  readonly project: string | null;
  /** The fixes are alternatives. The field is absent if there is none. */
  readonly fixes?: readonly ReportedFix[];
}

export interface ReportedFix {
  readonly title: string;
  readonly safe: boolean;
  /** Each edit replaces a range of the file as it was checked. Its text has LF line ends. */
  readonly edits: readonly (Range & { readonly file: string; readonly text: string })[];
  /** The path of a file that is to be deleted once the edits are made. */
  readonly deletes: string | null;
}

export interface FileEntry {
  readonly path: string;
  readonly kind: "model" | "requirements";
  /** Found through `-I`, a file is "included" if something needs it and "excluded" if nothing does. */
  readonly role: "primary" | "included" | "excluded";
  readonly package: string | null;
}

/** These figures count the work that was really done for one report. Each is counted where the work happens. */
export interface Work {
  filesParsed: number;
  objectsChecked: number;
  solverCalls: number;
}

/** A report is the answer for one snapshot, as plain data that survives JSON. */
export interface Report {
  /** The diagnostics are in the order in which they are printed. */
  readonly diagnostics: readonly ReportedDiagnostic[];
  /** Models come first, then requirement files, each in path order. */
  readonly files: readonly FileEntry[];
  /** Some file could not be read at all, so nothing was checked and no summary is printed. */
  readonly aborted: boolean;
  /** There is no error, or only soft ones, so the dumps and the file list may be printed. */
  readonly clean: boolean;
  /** A report is incomplete while the verifier is still working. */
  readonly complete: boolean;
  readonly work: Readonly<Work>;
}
