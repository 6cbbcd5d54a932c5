import type { Span } from "../syntax/source.ts";
import type { Code } from "./codes.ts";
import { type DiagnosticExtras, type Diagnostic, error } from "./diagnostic.ts";

/** A bailout ends the reading of one declaration at its first error. The function that reads declarations catches it. */
export class Bailout extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export function bail(span: Span, code: Code, message: string, advice?: DiagnosticExtras): never {
  throw new Bailout(error(span, code, message, advice));
}

/** Returns the diagnostic of a caught bailout. Anything else that was thrown is a bug, and is thrown again. */
export function diagnosticOfBailout(thrown: unknown): Diagnostic {
  if (thrown instanceof Bailout) return thrown.diagnostic;
  throw thrown;
}
