import type { Declaration } from "../syntax/file.ts";
import { errorIn, type Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Source } from "../syntax/source.ts";
import { unexpected } from "../syntax/unexpected.ts";
import { nearest } from "./suggest.ts";

/**
 * Returns the error for a declaration that cannot stand at the top level of this kind of file. Straight after a broken
 * declaration it is most likely a piece of that one, so the error is marked as a follow-on error.
 */
export function misplaced(source: Source, declaration: Declaration, inModel: boolean, afterError: boolean): Diagnostic {
  const { nodes } = source.syntax;
  const expected = inModel ? "'type', 'tuple', 'enum' or 'checks'" : "an object or 'section'";
  const syntaxError = unexpected(nodes, declaration.base, expected);
  const token = nodes.textOf(nodes.tokenFrom(declaration.base));
  const details = syntaxError.details ?? advice(declaration, token, inModel);
  const isDeclaration = declaration.kind !== "stray" || token === "import" || token === "package";
  const code = isDeclaration ? "misplaced-declaration" : syntaxError.code;
  return errorIn(source, { ...syntaxError, code, details, followOn: afterError });
}

function advice({ kind }: Declaration, token: string, inModel: boolean): string | undefined {
  if (token === "import") return "Imports stand directly after the package line.";
  if (token === "package") return "A file has one package line, at its top.";
  const keyword = inModel ? nearest(token, ["type", "tuple", "enum", "checks"]) : undefined;
  if (keyword !== undefined) return `Did you mean '${keyword}'?`;
  if (kind === "stray" || ["class", "struct", "record", "interface"].includes(token)) return undefined;
  return inModel ? "Objects and sections belong in a .trlc file." : "Types and checks belong in a .rsl file.";
}

export function unclosedCommentWarning(source: Source): Diagnostic[] {
  const syntaxError = source.syntax.unclosedComment;
  return syntaxError === null ? [] : [{ ...errorIn(source, syntaxError), kind: "warning" }];
}
