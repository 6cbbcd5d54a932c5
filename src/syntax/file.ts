import type { Places } from "./markdown/places.ts";
import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";

/** Past every node, so that `node < fault` holds throughout a sound declaration. */
export const NO_ERROR_NODE = 2 ** 30 - 1;

/** The syntax of one text. It knows nothing of the file's path, or of any other file. */
export interface SyntaxFile {
  readonly nodes: Nodes;
  readonly preamble: Preamble;
  /** All that follows the preamble, in source order. The contents of a section follow the section. */
  readonly declarations: readonly Declaration[];
  /** The warning for a comment that is never closed. */
  readonly unclosedComment: SyntaxDiagnostic | null;
  /** Only a Markdown file has this. */
  readonly markdown?: { readonly diagnostics: readonly MarkdownDiagnostic[]; readonly places: Places };
}

/** About text that was left out of the nodes. An error of this sort is soft. */
export interface MarkdownDiagnostic extends SyntaxDiagnostic {
  readonly kind: "error" | "warning";
}

export interface Preamble {
  readonly package: PackageName | null;
  readonly imports: readonly Import[];
  /** There is at least one if `package` is null. */
  readonly syntaxErrors: readonly SyntaxDiagnostic[];
  /** The first flaw is that the first token is no token at all. */
  readonly illegible: boolean;
  /** Where text between two imports begins. For the reference the body starts there, so that is where it is reported. */
  readonly strays: readonly number[];
  /** Where a further import would go. */
  readonly end: number;
}

/** The offsets are those of the first segment, where findings about a package name are reported. */
export interface PackageName {
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

export interface Import extends PackageName {
  readonly wildcard: boolean;
  readonly clause: { readonly start: number; readonly end: number };
}

export interface Declaration {
  /** "stray" is text that begins no declaration that could stand there. */
  readonly kind: "enum" | "tuple" | "record" | "checks" | "section" | "object" | "stray";
  /** Its node, and the node after its last token. For a section this covers the heading only. */
  readonly base: number;
  readonly end: number;
  /** The node at which its syntax breaks, or NO_FAULT. Whatever comes before is sound. */
  readonly errorNode: number;
  /** The error to report on reaching `fault`, if the token there does not tell it. */
  readonly errorAtNode?: SyntaxDiagnostic | undefined;
  /** The package of an object's type if that has no prefix, where it is not the file's own. */
  readonly typePackage?: string | undefined;
  /** The section that holds it. */
  readonly section: Declaration | null;
  /** The error to report in place of reading it. */
  readonly syntaxError: SyntaxDiagnostic | null;
}
