// Reads the models again, with an observer. The checker stops at a declaration's first error, so the faulty part is
// blanked out and the model read once more: the members after it, and their uses in other files, then resolve too.

import { orderModels } from "../../engine/phases/model-order.ts";
import { constantValue } from "../../evaluate/constant.ts";
import type { PackageIndex } from "../../model/package-index.ts";
import type { PackageModel } from "../../model/model.ts";
import type { Observer } from "../../model/observer.ts";
import { spanAt } from "../../model/place.ts";
import { resolveModel } from "../../model/resolve.ts";
import type { TypeTable } from "../../model/types.ts";
import { NO_ERROR_NODE } from "../../syntax/file.ts";
import type { Kind } from "../../syntax/kinds.ts";
import type { Parser } from "../../syntax/parser.ts";
import { isHard, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Source, Span } from "../../syntax/source.ts";
import { addMention, collectorInto, type Mentions } from "./mentions.ts";
import { stretchAt } from "./tokens.ts";

export interface Models {
  readonly packageIndex: PackageIndex;
  readonly byPackage: ReadonlyMap<string, PackageModel>;
  readonly types: TypeTable;
  /** By the key of the file. */
  readonly files: ReadonlyMap<string, ObservedModel>;
}

interface ObservedModel {
  readonly mentions: Mentions;
  /** Those of the text as it is. */
  readonly errors: readonly Diagnostic[];
  readonly blanks: readonly Blank[];
  /** Reads another text in this model's place. */
  readonly read: (text: string, observer: Observer) => PackageModel;
  /** What is blanked out if this part is to begin with. */
  readonly blanksWith: (blank: Blank) => readonly Blank[];
}

export type Blank = Pick<Span, "start" | "end">;

// Each error costs up to three readings, and a model under edit seldom has more than one.
const MOST_ERRORS = 8;

const MEMBERS: ReadonlySet<Kind> = new Set([
  "check_declaration",
  "component_declaration",
  "component_freezing",
  "enumeration_literal",
] as const);

const known = new WeakMap<PackageIndex, Models>();

export function modelsOf(packageIndex: PackageIndex, parser: Parser): Models {
  const models = known.get(packageIndex) ?? observeAll(packageIndex, parser);
  known.set(packageIndex, models);
  return models;
}

/** Offsets and lines stay as they are, and so do braces. */
export function blankedOut(text: string, blanks: readonly Blank[]): string {
  return blanks.reduce(
    (result, { start, end }) =>
      result.slice(0, start) + result.slice(start, end).replace(/[^\n{}]/g, " ") + result.slice(end),
    text,
  );
}

export function lineAround(text: string, offset: number): Blank {
  const end = text.indexOf("\n", offset);
  return { start: text.lastIndexOf("\n", offset - 1) + 1, end: end < 0 ? text.length : end };
}

function observeAll(packageIndex: PackageIndex, parser: Parser): Models {
  const byPackage = new Map<string, PackageModel>();
  const files = new Map<string, ObservedModel>();
  const parseWithSeparators = parser.parseWithSeparators.bind(parser);
  for (const { name, source, dependencies: names } of orderModels(packageIndex).ordered) {
    const dependencies = names.flatMap((each) => byPackage.get(each) ?? []);
    const read: ObservedModel["read"] = (text, observer) => {
      const syntax = text === source.syntax.nodes.text ? source.syntax : parseWithSeparators(text, []);
      const context = { packageIndex, dependencies, constantValue, parseWithSeparators, observer };
      return resolveModel(name, { key: source.key, syntax }, context);
    };
    const { model, ...observed } = observe(source, read, []);
    byPackage.set(name, model);
    files.set(source.key, { ...observed, read, blanksWith: (blank) => observe(source, read, [blank]).blanks });
  }
  const declared = [...byPackage.values()].flatMap(({ types }) => [...types.values()]);
  return { packageIndex, byPackage, files, types: new Map(declared.map((type) => [type.qualifiedName, type])) };
}

interface Attempt extends Omit<ObservedModel, "read" | "blanksWith"> {
  readonly model: PackageModel;
}

function observe(source: Source, read: ObservedModel["read"], given: readonly Blank[]): Attempt {
  function attempt(blanks: readonly Blank[]): Attempt {
    const mentions: Mentions = new Map();
    const model = read(blankedOut(source.syntax.nodes.text, blanks), collectorInto(mentions));
    addDeclarations(model, mentions);
    const errors = model.events.filter((event): event is Diagnostic => "span" in event && isHard(event));
    return { model, mentions, errors, blanks };
  }

  const first = attempt(given);
  let best = first;
  for (let tries = 0, passed = 0; tries < MOST_ERRORS; tries++) {
    const { errors, blanks, model } = best;
    const error = errors[passed];
    if (error === undefined) break;
    const { member, lines, isSound } = suspectsOf(error.span);
    const attempts = [...member, ...lines].map((blank) => attempt([...blanks, blank]));
    const isBetter = (other: Attempt): boolean =>
      other.errors.length < errors.length && other.model.types.size === model.types.size;
    // Where the syntax is sound, the member is at fault for sure, though another error may wait behind it.
    const next = isSound && member.length > 0 ? attempts[0] : attempts.find(isBetter);
    if (next === undefined) passed++;
    for (const { span, meaning, declares } of next?.mentions.values() ?? []) {
      addMention(first.mentions, span, meaning, declares);
    }
    best = next ?? best;
  }
  return { ...best, mentions: first.mentions, errors: first.errors };
}

/** A half-typed line often takes the next one's first word for its own, so the error shows a line late. */
function suspectsOf({ source: { syntax }, start }: Span): { member: Blank[]; lines: Blank[]; isSound: boolean } {
  const { nodes } = syntax;
  const { text } = nodes;
  const own = lineAround(text, start);
  const declaration = stretchAt(syntax, start)?.declaration;
  const members = declaration === undefined ? [] : nodes.children(declaration.base);
  const member = members
    .filter((node) => MEMBERS.has(nodes.kind(node)) && nodes.start(node) <= start && start < nodes.end(node))
    .map((node) => ({ start: nodes.start(node), end: nodes.end(node) }));
  const isOneLine = member.every((each) => each.start >= own.start && each.end <= own.end);
  const isCheck = declaration?.kind === "checks";
  const previous = lineAround(text, Math.max(0, text.slice(0, own.start).trimEnd().length - 1));
  return {
    member,
    lines: [own, previous],
    isSound: declaration?.errorNode === NO_ERROR_NODE && (isCheck || isOneLine),
  };
}

function addDeclarations({ types }: PackageModel, mentions: Mentions): void {
  for (const type of types.values()) {
    addMention(mentions, spanAt(type.at), { kind: "member", package: type.package, name: type.name }, true);
    for (const literal of type.kind === "enum" ? type.literals.values() : []) {
      addMention(mentions, spanAt(literal.at), { kind: "literal", literal }, true);
    }
    for (const component of type.kind === "enum" ? [] : type.components) {
      if (component.at.unit !== type.at.unit) continue;
      addMention(mentions, spanAt(component.at), { kind: "component", component }, true);
    }
  }
}
