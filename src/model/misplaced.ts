import type { Declaration } from "../syntax/file.ts";
import { errorOfFlaw, type Problem, type Source } from "../syntax/problem.ts";
import { unexpected } from "../syntax/unexpected.ts";
import { nearest } from "./suggest.ts";

/**
 * The error for what cannot stand at the top of this kind of file. Straight after a broken declaration it is most
 * likely a piece of that one.
 */
export function misplaced(source: Source, declaration: Declaration, inModel: boolean, afterError: boolean): Problem {
  const { nodes } = source.syntax;
  const expected = inModel ? "'type', 'tuple', 'enum' or 'checks'" : "an object or 'section'";
  const flaw = unexpected(nodes, declaration.base, expected);
  const details = flaw.details ?? advice(declaration, nodes.textOf(nodes.tokenFrom(declaration.base)), inModel);
  return errorOfFlaw(source, { ...flaw, details, followOn: afterError });
}

function advice({ kind }: Declaration, token: string, inModel: boolean): string | undefined {
  if (token === "import") return "Imports stand directly after the package line.";
  if (token === "package") return "A file has one package line, at its top.";
  const keyword = inModel ? nearest(token, ["type", "tuple", "enum", "checks"]) : undefined;
  if (keyword !== undefined) return `Did you mean '${keyword}'?`;
  if (kind === "stray") return undefined;
  return inModel ? "Objects and sections belong in a .trlc file." : "Types and checks belong in a .rsl file.";
}

export function unclosedCommentWarning(source: Source): Problem[] {
  const flaw = source.syntax.unclosedComment;
  return flaw === null ? [] : [{ ...errorOfFlaw(source, flaw), kind: "warning" }];
}
