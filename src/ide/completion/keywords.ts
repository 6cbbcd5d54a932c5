// Lists the keywords that may begin a declaration or continue its heading. The tokens before the cursor tell which.

import type { ProjectFile } from "../../objects/project.ts";
import type { Nodes } from "../../syntax/nodes.ts";

const MODEL_DECLARATIONS = ["type", "abstract", "final", "enum", "tuple", "checks"];

/** `last` is the last token before the word at `offset`, or -1 if there is none. */
export function keywordsAfter({ source, kind }: ProjectFile, last: number, offset: number): readonly string[] {
  const { nodes } = source.syntax;
  if (last < 0) return ["package"];
  const text = nodes.textOf(last);
  const startsLine = nodes.text.slice(nodes.end(last), offset).includes("\n");
  const isModel = kind === "model";

  if (startsLine && endsPreambleClause(nodes, last)) return ["import", ...(isModel ? MODEL_DECLARATIONS : ["section"])];
  if (!isModel) return text === "}" || (text === "{" && opensSection(nodes, last)) ? ["section"] : [];
  // Braces do not nest in a model, so each closing one ends a declaration.
  if (text === "}") return MODEL_DECLARATIONS;
  if (text === "abstract" || text === "final") return ["type"];
  const name = /^["']/.test(text) ? nodes.tokenBefore(last) : last;
  return isWord(nodes, name) && textBefore(nodes, name) === "type" ? ["extends"] : [];
}

/** Whether the token ends the dotted name after `package` or `import`. */
function endsPreambleClause(nodes: Nodes, token: number): boolean {
  if (!isWord(nodes, token) && nodes.textOf(token) !== "*") return false;
  while (textBefore(nodes, token) === ".") token = nodes.tokenBefore(nodes.tokenBefore(token));
  return ["package", "import"].includes(textBefore(nodes, token));
}

function opensSection(nodes: Nodes, brace: number): boolean {
  return textBefore(nodes, nodes.tokenBefore(brace)) === "section";
}

function isWord(nodes: Nodes, token: number): boolean {
  return token >= 0 && /^[a-zA-Z]/.test(nodes.textOf(token));
}

function textBefore(nodes: Nodes, token: number): string {
  const before = nodes.tokenBefore(token);
  return before < 0 ? "" : nodes.textOf(before);
}
