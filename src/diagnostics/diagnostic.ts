import type { Source, Span } from "../syntax/source.ts";
import type { Code } from "./codes.ts";

export type DiagnosticKind = "error" | "warning" | "issue" | "check error" | "check warning";

/** An edit replaces the text between two UTF-16 offsets. The end is exclusive. */
export interface TextEdit {
  readonly start: number;
  readonly end: number;
  readonly text: string;
}

/** Edits to one version of one file. */
export interface FileEdit {
  readonly source: Source;
  readonly edits: readonly TextEdit[];
}

/** A fix is a change that removes the cause of a diagnostic. */
export interface Fix {
  readonly title: string;
  /** The edits to the diagnostic's own file. */
  readonly edits: readonly TextEdit[];
  readonly otherFiles?: readonly FileEdit[];
  /** The edits leave the diagnostic's own file empty, and it is then to be deleted. */
  readonly deletesFile?: true;
  /** A safe fix cannot change what a valid file means, and guesses at nothing. Any other needs `--unsafe-fixes`. */
  readonly safe?: true;
  /** The fix writes placeholders that a person has to fill in, so only an editor applies it. */
  readonly hasPlaceholders?: true;
}

/** A diagnostic says what is wrong at a place in a source. It gets a path, a line and a column when it is reported. */
export interface Diagnostic {
  readonly span: Span;
  readonly kind: DiagnosticKind;
  readonly code: Code;
  readonly message: string;
  readonly details?: string;
  /** A soft error fails the run, but holds back no later phase. */
  readonly soft?: boolean;
  /** The diagnostic is most likely caused by an error elsewhere, so it is shown only if there is no other error. */
  readonly followOn?: boolean;
  /** The offset that gives the reported column, where that is not the start of the span. */
  readonly columnAt?: number;
  /** The token of the Markup_String that the span lies in. */
  readonly within?: Pick<Span, "start" | "end">;
  /** Another place that the message refers to, such as the first of two declarations. */
  readonly related?: Span;
  readonly fixes?: readonly Fix[];
  /** The qualified name of the record object concerned, if the span may lie outside that object. */
  readonly object?: string;
  /** The component or check that the diagnostic is about, if the span does not tell. */
  readonly member?: string;
  /** The qualified name in the reference that it is about. Only an exhaustive check sets it. */
  readonly target?: string;
  /** The text that this error keeps from being checked in full. Only an exhaustive check sets it. */
  readonly unchecked?: Span;
}

/** Advice is the optional parts of a diagnostic. */
export type DiagnosticExtras = Pick<
  Diagnostic,
  "details" | "related" | "fixes" | "followOn" | "columnAt" | "within" | "member"
>;

/** The parser makes this form of a diagnostic. It has offsets only, because the parser does not know the file. */
export interface SyntaxDiagnostic extends Omit<DiagnosticExtras, "related"> {
  readonly start: number;
  readonly end: number;
  readonly code: Code;
  readonly message: string;
}

export function errorIn(source: Source, { start, end, code, message, ...advice }: SyntaxDiagnostic): Diagnostic {
  return error({ source, start, end }, code, message, advice);
}

export function error(span: Span, code: Code, message: string, advice?: DiagnosticExtras): Diagnostic {
  return { span, kind: "error", code, message, ...advice };
}

export function softError(span: Span, code: Code, message: string, advice?: DiagnosticExtras): Diagnostic {
  return { span, kind: "error", code, message, soft: true, ...advice };
}

export function isHard(diagnostic: Diagnostic): boolean {
  return diagnostic.kind === "error" && diagnostic.soft !== true;
}

export function replacement(span: Pick<Span, "start" | "end">, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ start: span.start, end: span.end, text }] };
}

export function markSafe(fix: Fix): Fix {
  return { ...fix, safe: true };
}

/** Lists the edits of a diagnostic's fix by file, its own file first. */
export function fileEditsOf({ span }: Pick<Diagnostic, "span">, { edits, otherFiles = [] }: Fix): FileEdit[] {
  return edits.length === 0 ? [...otherFiles] : [{ source: span.source, edits }, ...otherFiles];
}
