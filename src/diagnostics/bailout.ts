import type { Span } from "../syntax/source.ts";
import type { Code } from "./codes.ts";
import { type Advice, type Diagnostic, error } from "./diagnostic.ts";

/** Ends the reading of one declaration at its first error. It never leaves the function that reads declarations. */
export class Bailout extends Error {
  readonly diagnostic: Diagnostic;

  constructor(diagnostic: Diagnostic) {
    super(diagnostic.message);
    this.diagnostic = diagnostic;
  }
}

export function bail(span: Span, code: Code, message: string, advice?: Advice): never {
  throw new Bailout(error(span, code, message, advice));
}

/** The diagnostic of a caught bailout. Anything else is a bug of ours, and is thrown on. */
export function diagnosticOfBailout(thrown: unknown): Diagnostic {
  if (thrown instanceof Bailout) return thrown.diagnostic;
  throw thrown;
}
