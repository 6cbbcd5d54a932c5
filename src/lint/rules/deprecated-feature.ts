import type { Fix } from "../../diagnostics/diagnostic.ts";
import { importEdit } from "../../model/import-fixes.ts";
import { commentsIn } from "../../syntax/comments.ts";
import { NO_ERROR_NODE, type Import, type SyntaxFile } from "../../syntax/file.ts";
import type { Source } from "../../syntax/source.ts";
import type { Rule } from "../rule.ts";

const MODEL = "//- pumps.rsl\npackage Pumps\ntype Pump { rpm Integer }";
const CHECKS = 'checks Pump { rpm > 0, "the pump stands still" }';

export const deprecatedFeature: Rule = {
  tag: "deprecated_feature",
  explanation: "TRLC once kept checks in .check files. It no longer reads them, so whatever they hold is not checked.",
  bad: `${MODEL}\n//- pumps.check\npackage Pumps\n${CHECKS}`,
  good: `${MODEL}\n${CHECKS}`,

  *checkFile(source, model) {
    const named = source.syntax.preamble.package;
    if (named === null) return;
    yield {
      at: { source, start: named.start, end: named.end },
      message: `the checks in a .check file are not run; they belong in the .rsl file of package ${named.name}`,
      fixes: model !== undefined && canMove(source.syntax, model.syntax) ? [moveChecks(source.syntax, model)] : [],
    };
  },
};

/** Text that is appended to a broken model, or that is broken itself, might be read as something else. */
function canMove(checks: SyntaxFile, model: SyntaxFile): boolean {
  const isSound = ({ preamble, declarations, unclosedComment }: SyntaxFile): boolean =>
    preamble.syntaxErrors.length === 0 &&
    unclosedComment === null &&
    declarations.every(({ errorNode }) => errorNode === NO_ERROR_NODE);
  return isSound(checks) && isSound(model) && checks.declarations.every(({ kind }) => kind === "checks");
}

/** The blocks go to the end of the model, with the imports and the comments of the preamble that it lacks. */
function moveChecks({ nodes, preamble }: SyntaxFile, model: Source): Fix {
  const { text } = model.syntax.nodes;
  const spelling = ({ name, wildcard }: Import): string => (wildcard ? `${name}.*` : name);
  const present = model.syntax.preamble.imports.map(spelling);
  const imports = [...new Set(preamble.imports.map(spelling))].filter((name) => !present.includes(name));
  const comments = commentsIn(nodes)
    .filter(({ start }) => start < preamble.end)
    .map(({ start, end }) => nodes.text.slice(start, end));
  const modelComments = commentsIn(model.syntax.nodes).map(({ start, end }) => text.slice(start, end));
  const header = comments.every((comment) => modelComments.includes(comment)) ? [] : comments;
  const moved = [...header, nodes.text.slice(preamble.end).trim()].join("\n").trim();

  const edits = [
    ...(imports.length === 0 ? [] : [importEdit(model.syntax, imports)]),
    ...(moved === "" ? [] : [{ start: text.trimEnd().length, end: text.length, text: `\n\n${moved}\n` }]),
  ];
  return {
    title: "Move the checks into the model",
    edits: [{ start: 0, end: nodes.text.length, text: "" }],
    otherFiles: edits.length === 0 ? [] : [{ source: model, edits }],
    deletesFile: true,
  };
}
