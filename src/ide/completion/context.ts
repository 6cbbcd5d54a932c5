// Finds out what may be written at the cursor, by letting the checker read the text up to there.

import type { Observer, Wanted } from "../../model/observer.ts";
import { MARKUP_STRING } from "../../model/types.ts";
import { readObject } from "../../objects/read-object.ts";
import type { Nodes } from "../../syntax/nodes.ts";
import { type Blank, blankedOut, lineAround } from "../names/models.ts";
import { scopeOf } from "../names/semantics.ts";
import { associationsIn, readAssociation, recoveringCursor } from "../names/recovery.ts";
import { endsInLinks, isStringToken, type DeclarationExtent, extentAt, tokenAt } from "../names/tokens.ts";
import type { FilePosition } from "../navigation.ts";
import { keywordsAfter } from "./keywords.ts";
import { expectationInMarkdown } from "./markdown.ts";
import { type Expectation, unsetComponents } from "./expectation.ts";

/** What is expected at the cursor, and where its name begins. In a dotted name that may be an earlier segment. */
export interface Context {
  readonly expectation: Expectation;
  readonly start: number;
}

/** The dotted name at the cursor, as far as it is typed. */
export interface TypedName {
  readonly start: number;
  /** The start of the last segment, which may be empty. */
  readonly wordStart: number;
  readonly wordEnd: number;
}

export function typedAt(text: string, offset: number): TypedName {
  const back = (from: number, letters: RegExp): number => {
    while (letters.test(text[from - 1] ?? "")) from--;
    return from;
  };
  let wordEnd = offset;
  while (/\w/.test(text[wordEnd] ?? "")) wordEnd++;
  return { start: back(offset, /[\w.]/), wordStart: back(offset, /\w/), wordEnd };
}

export function contextAt(position: FilePosition, typed: TypedName): Context | undefined {
  const { nodes, markdown } = position.file.source.syntax;
  const { start } = typed;
  if (markdown !== undefined) {
    const expectation = expectationInMarkdown(position, start);
    return expectation && { expectation, start };
  }
  const token = tokenAt(nodes, start);
  const before = nodes.tokenBefore(token);
  const gap = nodes.text.slice(before < 0 ? 0 : nodes.end(before), start);
  const isInToken = token < nodes.count && nodes.start(token) < start;
  const isInComment = !isInToken && gap.replace(/\/\/.*\n|\/\*[^]*?\*\//g, "").includes("/");
  if (isInComment || /\d/.test(nodes.text[start] ?? "")) return undefined;

  const keyword = before < 0 || isInToken ? "" : nodes.textOf(before);
  if (keyword === "import" || keyword === "package" || keyword === "extends")
    return { expectation: { kind: keyword }, start };
  const words = isInToken ? [] : keywordsAfter(position.file, before, start);
  const keywords = { kind: "keyword", words } as const;
  if (position.file.kind === "model")
    return words.length > 0 ? { expectation: keywords, start } : inModel(position, typed);
  // A string that is not closed yet ends with its line, which may be where the cursor is.
  const isAtOpenEnd = gap === "" && nodes.kind(before) === "skipped" && isStringToken(nodes, before);
  const expectation =
    isInToken || isAtOpenEnd
      ? inString(position, isInToken ? token : before, start)
      : inRequirements(position, token, start);
  if (words.length === 0) return expectation && { expectation, start };
  const options = expectation === undefined || before < 0 ? [keywords] : [expectation, keywords];
  return { expectation: { kind: "either", options }, start };
}

/** Reads the model again with a placeholder word at the cursor, so that its syntax is valid up to there. */
function inModel({ file, models }: FilePosition, { start, wordStart, wordEnd }: TypedName): Context | undefined {
  const model = models.files.get(file.source.key);
  if (model === undefined) return undefined;
  const { syntax } = file.source;
  const line = lineAround(syntax.nodes.text, start);
  const declared = syntax.nodes.start(extentAt(syntax, start)?.declaration.base ?? 0);

  const readWithout = (blanks: readonly Blank[]): Context | undefined => {
    const text = blankedOut(
      syntax.nodes.text,
      blanks.filter(({ start, end }) => end < line.start || start > line.end),
    );
    let context: Context | undefined;
    model.read(
      // Without the comma, a bracket on the next line would turn the placeholder into a function call.
      `${text.slice(0, wordStart)}word,${text.slice(wordEnd)}`,
      listener((expectation, offset) => {
        if (start <= offset && offset <= wordStart) context = { expectation, start: offset };
      }),
    );
    return context;
  };
  // An error in the cursor's declaration may be due only to the unfinished name, so the first try leaves it in.
  return (
    readWithout(model.blanks.filter(({ end }) => end < declared)) ??
    readWithout(model.blanks) ??
    readWithout(model.blanksWith(line))
  );
}

function inString(position: FilePosition, token: number, offset: number): Expectation | undefined {
  const { nodes } = position.file.source.syntax;
  if (!isStringToken(nodes, token) || !endsInLinks(nodes.text.slice(nodes.start(token), offset))) return undefined;
  const expectation = inRequirements(position, token, nodes.start(token));
  const options = expectation?.kind === "either" ? expectation.options : [expectation];
  return options.some((each) => each?.kind === "value" && each.type === MARKUP_STRING) ? { kind: "link" } : undefined;
}

/** `token` is the first one that does not lie before the cursor, at `offset`. */
function inRequirements(
  { file: { source }, models }: FilePosition,
  token: number,
  offset: number,
): Expectation | undefined {
  const { nodes } = source.syntax;
  const extent = extentAt(source.syntax, offset - 1);
  const upTo = extent && { ...extent, limit: token };
  const last = nodes.tokenBefore(token);
  const startsLine = last < 0 || nodes.text.slice(nodes.end(last), offset).includes("\n");
  if (upTo?.declaration.kind !== "object" || extent === undefined || !isInBody(nodes, upTo)) {
    return startsLine || ["{", "}"].includes(nodes.textOf(last)) ? { kind: "object type" } : undefined;
  }

  const { type } = readObject(source, extent.declaration, scopeOf(source, models));
  if (type === null) return undefined;
  const unset = unsetComponents(nodes, type, associationsIn(source.syntax, extent), offset);
  const current = associationsIn(source.syntax, upTo).at(-1);
  if (current === undefined) return unset;

  let expectation = undefined as Expectation | undefined;
  const cursor = recoveringCursor(source, upTo);
  cursor.moveTo(current);
  const observer = listener((wanted) => (expectation = cursor.node === token ? wanted : undefined));
  const isComplete = readAssociation(cursor, scopeOf(source, models, observer), type);
  if (expectation === undefined) return startsLine || (isComplete && cursor.node === token) ? unset : undefined;
  // On the line after an empty `name =`, the author may write its value, or have left that for later.
  return startsLine && nodes.textOf(last) === "=" ? { kind: "either", options: [unset, expectation] } : expectation;
}

function isInBody(nodes: Nodes, { declaration, limit }: DeclarationExtent): boolean {
  for (let token = nodes.tokenBefore(limit); token > declaration.base; token = nodes.tokenBefore(token)) {
    const text = nodes.textOf(token);
    if (text === "{" || text === "}") return text === "{";
  }
  return false;
}

function listener(onWanted: (wanted: Wanted, offset: number) => void): Observer {
  return { resolved: () => undefined, expects: ({ nodes, node }, wanted) => onWanted(wanted, nodes.start(node)) };
}
