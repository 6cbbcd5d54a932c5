// Finds a name all over a project. Only the declarations in which its letters occur are read.

import type { SyntaxFile } from "../../syntax/file.ts";
import type { Span } from "../../syntax/source.ts";
import type { Mention } from "./mentions.ts";
import { type Located, type Names, type Passage, passageAt } from "./names.ts";
import { declarationsOf } from "./symbols.ts";
import { endsInLinks, isStringToken, stretchAt, tokenAt } from "./tokens.ts";

export interface Uses {
  readonly mentions: readonly Mention[];
  /** Where the word stands as a name that could not be read, because of an error. */
  readonly doubts: readonly Span[];
}

/** The mentions of these declarations, which all have this name. */
export function findUses(names: Names, name: string, ids: ReadonlySet<string>): Uses {
  const mentions = [];
  const doubts = [];
  for (const { span, passage } of occurrences(names, new RegExp(`(?<![a-zA-Z_])${name}\\b`, "g"))) {
    const mention = passage.mentions.get(span.start);
    if (mention === undefined) {
      if (passage.hasError && mayBeName(span)) doubts.push(span);
    } else if (declarationsOf(names, mention.meaning).some(({ id }) => ids.has(id))) {
      mentions.push(mention);
    }
  }
  return { mentions, doubts };
}

/** Where a model with an error has a word that is too like this name: the checker may never get as far as that. */
export function findHiddenRivals(names: Names, name: string): Span[] {
  const similar = new RegExp(`\\b${name.replaceAll("_", "").replace(/./g, "$&_*")}\\b`, "gi");
  const inModels = [...occurrences(names, similar, "model")];
  return inModels.filter(({ span, passage }) => passage.hasError && mayBeName(span)).map(({ span }) => span);
}

function* occurrences(names: Names, word: RegExp, only?: "model"): Generator<{ span: Span; passage: Passage }> {
  const unread = new Set(
    names.checked.analysis.report.files.flatMap(({ path, role }) => (role === "excluded" ? path : [])),
  );
  for (const file of names.project.files.values()) {
    if (unread.has(file.path) || file.kind !== (only ?? file.kind)) continue;
    const located: Located = { ...names, file };
    let passage: Passage | undefined;
    for (const { index: start, 0: found } of file.source.syntax.nodes.text.matchAll(word)) {
      if (passage === undefined || start >= passage.end) passage = passageAt(located, start);
      yield { span: { source: file.source, start, end: start + found.length }, passage };
    }
  }
}

/** Comments and plain text in strings hold no names. */
function mayBeName({ source, start, end }: Span): boolean {
  const { nodes, markdown } = source.syntax;
  if (markdown !== undefined) return !isInProse(source.syntax, start);
  const token = tokenAt(nodes, start);
  if (token === nodes.count || nodes.start(token) > start) return false;
  if (isStringToken(nodes, token)) return endsInLinks(nodes.text.slice(nodes.start(token), start));
  return nodes.start(token) === start && nodes.end(token) === end;
}

/** Whether the offset is outside the links of a Markdown value that can only be read as a string. */
function isInProse(syntax: SyntaxFile, offset: number): boolean {
  const { nodes } = syntax;
  const { base = 0, end = 0 } = stretchAt(syntax, offset)?.declaration ?? {};
  for (let node = base; node < end; node++) {
    const isText = ["cell", "text", "string"].includes(nodes.kind(node)) && nodes.next(node) === node + 1;
    if (!isText || offset < nodes.start(node) || offset >= nodes.end(node)) continue;
    return !endsInLinks(nodes.text.slice(nodes.start(node), offset));
  }
  return false;
}
