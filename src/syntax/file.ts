import type { Places } from "./markdown/places.ts";
import type { Nodes } from "./nodes.ts";
import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";

/** The `errorNode` of a declaration without a syntax error. It is past every node, so `node < errorNode` holds. */
export const NO_ERROR_NODE = 2 ** 30 - 1;

/** The syntax of one text, which does not depend on the file's path or on any other file. */
export interface SyntaxFile {
  readonly nodes: Nodes;
  readonly preamble: Preamble;
  /** All that follows the preamble, in source order. The contents of a section follow the section. */
  readonly declarations: readonly Declaration[];
  /** The warning for a comment that is never closed. */
  readonly unclosedComment: SyntaxDiagnostic | null;
  /** The diagnostics of the Markdown parser, and where to report any diagnostic. Only a Markdown file has these. */
  readonly markdown?: { readonly diagnostics: readonly MarkdownDiagnostic[]; readonly places: Places } | undefined;
}

/** A diagnostic about Markdown text that was left out of the nodes. As an error, it holds back no later phase. */
export interface MarkdownDiagnostic extends SyntaxDiagnostic {
  readonly kind: "error" | "warning";
  /** If this is set, the diagnostic holds only if some model has a record type of this name. */
  readonly ifRecordType?: { readonly name: string; readonly mayBeMisspelled: boolean };
}

export interface Preamble {
  readonly package: PackageName | null;
  readonly imports: readonly Import[];
  /** The syntax errors in the preamble. There is at least one if `package` is null. */
  readonly syntaxErrors: readonly SyntaxDiagnostic[];
  /**
   * Whether the first syntax error is a lexical error in the first token, or a malformed Markdown heading or import.
   */
  readonly hasLexicalError: boolean;
  /**
   * The first node of each stray text between two imports. The reference implementation takes such text for the start
   * of the body, so it is reported with the body.
   */
  readonly strayNodes: readonly number[];
  /** The offset at which a further import would be inserted. */
  readonly end: number;
}

/** The offsets are those of the first segment, where diagnostics about a package name are reported. */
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
  /**
   * `base` is the declaration's node and `end` the node after its last token. A section ends after its heading here.
   */
  readonly base: number;
  readonly end: number;
  /** The node at which the syntax breaks, or NO_ERROR_NODE. The nodes before it are well formed. */
  readonly errorNode: number;
  /** The error to report on reaching `errorNode`, if the token there does not show the cause. */
  readonly errorAtNode?: SyntaxDiagnostic | undefined;
  /** The package in which an object's type is looked up if it has no prefix. The default is the file's own package. */
  readonly typePackage?: string | undefined;
  /** The innermost section that holds the declaration. */
  readonly section: Declaration | null;
  /** If this error is set, it is reported and the declaration is not read. */
  readonly syntaxError: SyntaxDiagnostic | null;
}
