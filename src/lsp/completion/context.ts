// Finds out what may be written at the cursor, by letting the checker's readers run up to it.

import type { Observer, Wanted } from "../../model/observer.ts";
import { MARKUP_STRING } from "../../model/types.ts";
import { readObject } from "../../objects/read-object.ts";
import type { Nodes } from "../../syntax/nodes.ts";
import { type Blank, blankedOut, lineAround } from "../names/models.ts";
import { scopeOf } from "../names/names.ts";
import { associationsIn, readAssociation, salvageCursor } from "../names/salvage.ts";
import { endsInLinks, isStringToken, type Stretch, stretchAt, tokenAt } from "../names/tokens.ts";
import type { Spot } from "../navigation.ts";
import { needInMarkdown } from "./markdown.ts";
import { type Need, unsetComponents } from "./need.ts";

/** What is needed, and the offset at which its name begins. That may be some segments before the cursor's. */
export interface Context {
  readonly need: Need;
  readonly start: number;
}

/** The dotted name at the cursor, as far as it is typed. */
export interface Typed {
  readonly start: number;
  /** Of its last segment, which may be empty. */
  readonly wordStart: number;
  readonly wordEnd: number;
}

export function typedAt(text: string, offset: number): Typed {
  const back = (from: number, letters: RegExp): number => {
    while (letters.test(text[from - 1] ?? "")) from--;
    return from;
  };
  let wordEnd = offset;
  while (/\w/.test(text[wordEnd] ?? "")) wordEnd++;
  return { start: back(offset, /[\w.]/), wordStart: back(offset, /\w/), wordEnd };
}

export function contextAt(spot: Spot, typed: Typed): Context | undefined {
  const { nodes, markdown } = spot.file.source.syntax;
  const { start } = typed;
  if (markdown !== undefined) {
    const need = needInMarkdown(spot, start);
    return need && { need, start };
  }
  const token = tokenAt(nodes, start);
  const before = nodes.tokenBefore(token);
  const gap = nodes.text.slice(before < 0 ? 0 : nodes.end(before), start);
  const isInToken = token < nodes.count && nodes.start(token) < start;
  const isInComment = !isInToken && gap.replace(/\/\/.*\n|\/\*[^]*?\*\//g, "").includes("/");
  if (isInComment || /\d/.test(nodes.text[start] ?? "")) return undefined;

  const keyword = before < 0 || isInToken ? "" : nodes.textOf(before);
  if (keyword === "import" || keyword === "package" || keyword === "extends") return { need: { kind: keyword }, start };
  if (spot.file.kind === "model") return inModel(spot, typed);
  // A string that is not closed yet ends with its line, which may be where the cursor is.
  const isAtOpenEnd = gap === "" && nodes.kind(before) === "skipped" && isStringToken(nodes, before);
  const need =
    isInToken || isAtOpenEnd ? inString(spot, isInToken ? token : before, start) : amongObjects(spot, token, start);
  return need && { need, start };
}

/** A model is read again with a word at the cursor, so that its syntax holds up to there. */
function inModel({ file, models }: Spot, { start, wordStart, wordEnd }: Typed): Context | undefined {
  const model = models.files.get(file.source.key);
  if (model === undefined) return undefined;
  const { syntax } = file.source;
  const line = lineAround(syntax.nodes.text, start);
  const declared = syntax.nodes.start(stretchAt(syntax, start)?.declaration.base ?? 0);

  const readWithout = (blanks: readonly Blank[]): Context | undefined => {
    const text = blankedOut(
      syntax.nodes.text,
      blanks.filter(({ start, end }) => end < line.start || start > line.end),
    );
    let context: Context | undefined;
    model.read(
      // The comma keeps a bracket on the next line from making a call of the word.
      `${text.slice(0, wordStart)}word,${text.slice(wordEnd)}`,
      listener((need, offset) => {
        if (start <= offset && offset <= wordStart) context = { need, start: offset };
      }),
    );
    return context;
  };
  // The lines before the cursor's may be faulty only for the lack of what is being typed, so they go last.
  return (
    readWithout(model.blanks.filter(({ end }) => end < declared)) ??
    readWithout(model.blanks) ??
    readWithout(model.blanksWith(line))
  );
}

function inString(spot: Spot, token: number, offset: number): Need | undefined {
  const { nodes } = spot.file.source.syntax;
  if (!isStringToken(nodes, token) || !endsInLinks(nodes.text.slice(nodes.start(token), offset))) return undefined;
  const need = amongObjects(spot, token, nodes.start(token));
  return need?.kind === "value" && need.type === MARKUP_STRING ? { kind: "link" } : undefined;
}

/** `token` is the first one that does not lie before the cursor, at `offset`. */
function amongObjects({ file: { source }, models }: Spot, token: number, offset: number): Need | undefined {
  const { nodes } = source.syntax;
  const stretch = stretchAt(source.syntax, offset - 1);
  const upTo = stretch && { ...stretch, limit: token };
  const last = nodes.tokenBefore(token);
  const startsLine = last < 0 || nodes.text.slice(nodes.end(last), offset).includes("\n");
  if (upTo?.declaration.kind !== "object" || stretch === undefined || !isInBody(nodes, upTo)) {
    return startsLine || ["{", "}"].includes(nodes.textOf(last)) ? { kind: "object type" } : undefined;
  }

  const { type } = readObject(source, stretch.declaration, scopeOf(source, models));
  if (type === null) return undefined;
  const current = associationsIn(source.syntax, upTo).at(-1);
  if (current !== undefined) {
    let need: Need | undefined;
    const cursor = salvageCursor(source, upTo);
    cursor.moveTo(current);
    const observer = listener((wanted) => (need = cursor.node === token ? wanted : undefined));
    const isWhole = readAssociation(cursor, scopeOf(source, models, observer), type);
    if (need !== undefined || !(startsLine || (isWhole && cursor.node === token))) return need;
  }
  return unsetComponents(nodes, type, associationsIn(source.syntax, stretch), offset);
}

function isInBody(nodes: Nodes, { declaration, limit }: Stretch): boolean {
  for (let token = nodes.tokenBefore(limit); token > declaration.base; token = nodes.tokenBefore(token)) {
    const text = nodes.textOf(token);
    if (text === "{" || text === "}") return text === "{";
  }
  return false;
}

function listener(onWanted: (wanted: Wanted, offset: number) => void): Observer {
  return { resolved: () => undefined, expects: ({ nodes, node }, wanted) => onWanted(wanted, nodes.start(node)) };
}
