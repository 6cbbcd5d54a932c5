import type { SyntaxFile } from "./file.ts";

/** One version of one file. */
export interface Source {
  /** Identifies the file however its path is spelled. The spelling to print is attached when reporting. */
  readonly key: string;
  readonly syntax: SyntaxFile;
}

/** UTF-16 offsets into the text of a source; the end is exclusive. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export type ProblemKind = "error" | "warning" | "issue" | "check error" | "check warning";

/** A change to the problem's own file that would settle it. */
export interface Fix {
  readonly title: string;
  readonly edits: readonly { readonly start: number; readonly end: number; readonly text: string }[];
}

/** A finding before it has a path, a line and a column. */
export interface Problem {
  readonly span: Span;
  readonly kind: ProblemKind;
  readonly message: string;
  readonly tag?: string;
  readonly details?: string;
  /** A soft error fails the run, but holds back no later stage. */
  readonly soft?: boolean;
  /** Most likely caused by an error elsewhere. It is shown only if there is no other error to show. */
  readonly followOn?: boolean;
  /** The offset that gives the reported column, where that is not the start of the span. */
  readonly columnAt?: number;
  /** The token of the Markup_String that the span lies in. */
  readonly within?: Pick<Span, "start" | "end">;
  /** Another place that the message refers to, such as the first of two declarations. */
  readonly related?: Span;
  readonly fixes?: readonly Fix[];
}

export type Advice = Pick<Problem, "details" | "related" | "fixes" | "followOn" | "columnAt" | "within">;

/** A fault in a text, before it is known which file the text is. */
export interface Flaw extends Omit<Advice, "related"> {
  readonly start: number;
  readonly end: number;
  readonly message: string;
}

export function errorOfFlaw(source: Source, { start, end, message, ...advice }: Flaw): Problem {
  return error({ source, start, end }, message, advice);
}

/** Ends the reading of one declaration at its first error. It never leaves the function that reads declarations. */
export class Refusal extends Error {
  readonly problem: Problem;

  constructor(problem: Problem) {
    super(problem.message);
    this.problem = problem;
  }
}

export function refuse(span: Span, message: string, advice?: Advice): never {
  throw new Refusal(error(span, message, advice));
}

/** The problem of a caught refusal. Anything else is a bug of ours, and is thrown on. */
export function problemOf(thrown: unknown): Problem {
  if (thrown instanceof Refusal) return thrown.problem;
  throw thrown;
}

export function error(span: Span, message: string, advice?: Advice): Problem {
  return { span, kind: "error", message, ...advice };
}

export function softError(span: Span, message: string, advice?: Advice): Problem {
  return { span, kind: "error", message, soft: true, ...advice };
}

export function isHard(problem: Problem): boolean {
  return problem.kind === "error" && problem.soft !== true;
}

export function replacement(span: Pick<Span, "start" | "end">, text: string, title = `Change to ${text}`): Fix {
  return { title, edits: [{ start: span.start, end: span.end, text }] };
}
