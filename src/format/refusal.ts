import type { SyntaxDiagnostic } from "../diagnostics/diagnostic.ts";
import type { Writer } from "./writer.ts";

/** Ends the layout of a file at an error that the parser does not see. */
export class Refusal extends Error {
  readonly diagnostic: SyntaxDiagnostic;

  constructor(diagnostic: SyntaxDiagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

// This is above what the checker accepts, and low enough that brackets can be walked by recursion.
const DEEPEST_BRACKETS = 300;

/** Refuses the bracket that comes next if it lies within too many others. */
export function checkDepth({ nodes, next }: Writer, depth: number): void {
  if (depth < DEEPEST_BRACKETS) return;
  const message = `brackets are nested more than ${DEEPEST_BRACKETS} deep, which is too deep to format`;
  throw new Refusal({ start: nodes.start(next), end: nodes.end(next), code: "limit-exceeded", message });
}
