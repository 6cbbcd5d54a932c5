// Resolves the models again to record what each name in them means. The checker stops at a declaration's first error,
// so the part with the error is replaced by spaces ("blanked out") and the model is read once more. The members after
// the error, and their uses in other files, then resolve too.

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
import { addOccurrence, collectorInto, type Occurrences } from "./occurrences.ts";
import { extentAt } from "./tokens.ts";

export interface Models {
  readonly packageIndex: PackageIndex;
  readonly byPackage: ReadonlyMap<string, PackageModel>;
  readonly types: TypeTable;
  /** The key is that of the model's source. */
  readonly files: ReadonlyMap<string, ObservedModel>;
}

interface ObservedModel {
  readonly occurrences: Occurrences;
  /** The errors in the original text, with nothing blanked out. */
  readonly errors: readonly Diagnostic[];
  /** The ranges that were blanked out to get past the errors. */
  readonly blanks: readonly Blank[];
  /** Reads another text in this model's place. */
  readonly read: (text: string, observer: Observer) => PackageModel;
  /** Returns the ranges that end up blanked out if the given one is blanked out first. */
  readonly blanksWith: (blank: Blank) => readonly Blank[];
}

export type Blank = Pick<Span, "start" | "end">;

// Each error costs up to three readings, and a model under edit seldom has more than one.
const MAX_ERRORS = 8;

const MEMBERS: ReadonlySet<Kind> = new Set([
  "check_declaration",
  "component_declaration",
  "component_freezing",
  "enumeration_literal",
] as const);

const modelsByIndex = new WeakMap<PackageIndex, Models>();

export function modelsOf(packageIndex: PackageIndex, parser: Parser): Models {
  const models = modelsByIndex.get(packageIndex) ?? observeAll(packageIndex, parser);
  modelsByIndex.set(packageIndex, models);
  return models;
}

/** Replaces the ranges with spaces. Offsets, line ends and braces stay as they are. */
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
    const occurrences: Occurrences = new Map();
    const model = read(blankedOut(source.syntax.nodes.text, blanks), collectorInto(occurrences));
    addDeclarations(model, occurrences);
    const errors = model.events.filter((event): event is Diagnostic => "span" in event && isHard(event));
    return { model, occurrences, errors, blanks };
  }

  const first = attempt(given);
  let best = first;
  for (let tries = 0, passed = 0; tries < MAX_ERRORS; tries++) {
    const { errors, blanks, model } = best;
    const error = errors[passed];
    if (error === undefined) break;
    const { member, lines, isWellFormed } = blankCandidatesFor(error.span);
    const attempts = [...member, ...lines].map((blank) => attempt([...blanks, blank]));
    const isBetter = (other: Attempt): boolean =>
      other.errors.length < errors.length && other.model.types.size === model.types.size;
    // If the syntax is valid, the error surely lies in the member. Blanking that may uncover another error,
    // so it is kept even if the number of errors does not drop.
    const next = isWellFormed && member.length > 0 ? attempts[0] : attempts.find(isBetter);
    if (next === undefined) passed++;
    for (const { span, meaning, declares } of next?.occurrences.values() ?? []) {
      addOccurrence(first.occurrences, span, meaning, declares);
    }
    best = next ?? best;
  }
  return { ...best, occurrences: first.occurrences, errors: first.errors };
}

/**
 * Lists the ranges that may have caused an error: its member, its line and the line before. An unfinished line is
 * often parsed together with the first word of the next one, so the error is reported a line late.
 */
function blankCandidatesFor({ source: { syntax }, start }: Span): {
  member: Blank[];
  lines: Blank[];
  isWellFormed: boolean;
} {
  const { nodes } = syntax;
  const { text } = nodes;
  const own = lineAround(text, start);
  const declaration = extentAt(syntax, start)?.declaration;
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
    isWellFormed: declaration?.errorNode === NO_ERROR_NODE && (isCheck || isOneLine),
  };
}

function addDeclarations({ types }: PackageModel, occurrences: Occurrences): void {
  for (const type of types.values()) {
    addOccurrence(occurrences, spanAt(type.at), { kind: "member", package: type.package, name: type.name }, true);
    for (const literal of type.kind === "enum" ? type.literals.values() : []) {
      addOccurrence(occurrences, spanAt(literal.at), { kind: "literal", literal }, true);
    }
    for (const component of type.kind === "enum" ? [] : type.components) {
      if (component.at.unit !== type.at.unit) continue;
      addOccurrence(occurrences, spanAt(component.at), { kind: "component", component }, true);
    }
  }
}
