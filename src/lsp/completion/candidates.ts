// Lists what fits a need.

import { CompletionItemKind } from "vscode-languageserver";
import { BUILTIN_TYPES, FUNCTIONS } from "../../model/names.ts";
import { spanAt } from "../../model/place.ts";
import { isVisible } from "../../model/scope.ts";
import {
  BOOLEAN,
  type Component,
  type EnumType,
  lineage,
  type NamedType,
  type RecordType,
  type Type,
  typeName,
} from "../../model/types.ts";
import { stretchAt } from "../names/tokens.ts";
import type { Spot } from "../navigation.ts";
import type { Need } from "./need.ts";

export interface Candidate {
  /** Without its package. */
  readonly name: string;
  /** The package whose prefix it needs in other packages. */
  readonly package?: string;
  readonly kind: CompletionItemKind;
  readonly detail?: string;
  readonly description?: string | null;
  /** The type of the object that it begins. */
  readonly begins?: RecordType;
}

const OPERAND_KEYWORDS = ["true", "false", "null", "not", "abs", "if", "forall", "exists"];
const TYPE_KINDS = {
  enum: CompletionItemKind.Enum,
  tuple: CompletionItemKind.Struct,
  record: CompletionItemKind.Class,
};

export function candidatesFor(need: Need, spot: Spot): Candidate[] {
  const { preamble, markdown } = spot.file.source.syntax;
  const own = preamble.package?.name ?? "";
  const isModel = spot.file.kind === "model";
  // A further import could close a circle of models, or change which types a Markdown file means.
  const isInReach = (name: string): boolean =>
    (!isModel && markdown === undefined) || isVisible({ package: own, preamble, isModel }, name);
  const types = [...spot.models.types.values()].filter((type) => isInReach(type.package));
  const records = types.filter((type) => type.kind === "record");
  const current = stretchAt(spot.file.source.syntax, spot.offset)?.declaration.base ?? 0;
  const here = spot.file.source.syntax.nodes.start(current);
  const isAbove = ({ at }: NamedType): boolean =>
    at.unit.source.key !== spot.file.source.key || spanAt(at).start < here;
  const packages = [...spot.models.packageIndex.names];

  switch (need.kind) {
    case "package":
      return isModel ? [] : packages.map(packageCandidate);
    case "import": {
      const importable = isModel ? [...spot.models.packageIndex.models.keys()] : packages;
      const isImported = (name: string): boolean =>
        preamble.imports.some((clause) => clause.name === name && clause.clause.end < spot.offset);
      return importable.filter((name) => name !== own && !isImported(name)).map(packageCandidate);
    }
    case "type":
      return [
        ...Array.from(BUILTIN_TYPES.keys(), (name) => ({ name, kind: CompletionItemKind.Struct })),
        ...types.filter((type) => type.kind === "record" || isAbove(type)).map(typeCandidate),
      ];
    case "extends":
      return records.filter(isAbove).map(typeCandidate);
    case "record type":
      return records.map(typeCandidate);
    case "checked type":
      return types.filter((type) => type.package === own && type.kind !== "enum" && isAbove(type)).map(typeCandidate);
    case "type row":
      return records.filter(({ isAbstract }) => !isAbstract).map(typeCandidate);
    case "object type":
      return records.filter(({ isAbstract }) => !isAbstract).map((type) => ({ ...typeCandidate(type), begins: type }));
    case "association":
      return need.unset.toSorted((a, b) => Number(a.optional) - Number(b.optional)).map(componentCandidate);
    case "component": {
      const components = need.owners.flatMap((owner) => owner.components);
      return [...new Map(components.map((each) => [each.name, each])).values()].map(componentCandidate);
    }
    case "literal":
      return literalsOf(need.type).map((literal) => ({
        ...literal,
        name: literal.name.replace(/.*\./, ""),
        package: undefined,
      }));
    case "link":
      return objectsOf(spot, () => true).filter((each) => isInReach(each.package ?? own));
    case "value":
      return valuesOf(need.type, spot).filter((each) => isInReach(each.package ?? own));
    case "operand":
      return [
        ...need.variables.map(({ name, type }) => ({
          name,
          kind: CompletionItemKind.Variable,
          detail: typeName(type),
        })),
        ...need.owner.components.map(componentCandidate),
        ...FUNCTIONS.map((name) => ({ name, kind: CompletionItemKind.Function })),
        ...OPERAND_KEYWORDS.map(keywordCandidate),
        ...types.flatMap((type) => (type.kind === "enum" && isAbove(type) ? literalsOf(type) : [])),
      ];
  }
}

export function packageCandidate(name: string): Candidate {
  return { name, kind: CompletionItemKind.Module };
}

function valuesOf(type: Type, spot: Spot): Candidate[] {
  if (type === BOOLEAN) return ["true", "false"].map(keywordCandidate);
  if (type.kind === "enum") return literalsOf(type);
  if (type.kind !== "record" && type.kind !== "union") return [];
  const expected = new Set((type.kind === "union" ? type.members : [type]).map(({ qualifiedName }) => qualifiedName));
  const fitting = new Set<string>();
  for (const [name, each] of spot.models.types) {
    if (each.kind === "record" && lineage(each).some(({ qualifiedName }) => expected.has(qualifiedName)))
      fitting.add(name);
  }
  return objectsOf(spot, (name) => fitting.has(name));
}

function objectsOf({ project }: Spot, fits: (type: string) => boolean): Candidate[] {
  return [...project.files.keys()].flatMap((key) =>
    project
      .objectsIn(key)
      .filter(({ object }) => fits(object.type))
      .map(({ object }) => ({
        name: object.name,
        package: object.package,
        kind: CompletionItemKind.Reference,
        detail: object.type,
      })),
  );
}

function literalsOf(type: EnumType): Candidate[] {
  return Array.from(type.literals.values(), ({ name, description }) => ({
    name: `${type.name}.${name}`,
    package: type.package,
    kind: CompletionItemKind.EnumMember,
    description,
  }));
}

function typeCandidate({ name, package: owner, kind, description }: NamedType): Candidate {
  return { name, package: owner, kind: TYPE_KINDS[kind], description };
}

function componentCandidate({ name, optional, type, description }: Component): Candidate {
  return {
    name,
    kind: CompletionItemKind.Field,
    detail: `${optional ? "optional " : ""}${typeName(type)}`,
    description,
  };
}

function keywordCandidate(name: string): Candidate {
  return { name, kind: CompletionItemKind.Keyword };
}
