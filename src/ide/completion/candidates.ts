// Lists the names and keywords that fit what is expected at the cursor.

import { BUILTIN_TYPES, FUNCTIONS } from "../../model/names.ts";
import { spanAt } from "../../model/place.ts";
import { isVisible } from "../../model/scope.ts";
import {
  BOOLEAN,
  type Component,
  type EnumType,
  ancestorsAndSelf,
  type NamedType,
  type RecordType,
  type Type,
  typeName,
} from "../../model/types.ts";
import type { RecordObject } from "../../objects/object.ts";
import { extentAt } from "../names/tokens.ts";
import type { FilePosition } from "../navigation.ts";
import type { SymbolKind } from "../symbol-kind.ts";
import type { Expectation } from "./expectation.ts";

export type CompletionKind = SymbolKind | "builtin type" | "package" | "variable" | "function" | "keyword";

export interface Candidate {
  /** The name has no package prefix. */
  readonly name: string;
  /** The package that declares the name. Other packages must write it as a prefix. */
  readonly package?: string;
  readonly kind: CompletionKind;
  readonly detail?: string;
  readonly description?: string | null;
  /** The record type, if accepting the candidate starts the declaration of an object. */
  readonly newObjectType?: RecordType;
  /** The record object, if the candidate is a reference to one. */
  readonly object?: RecordObject;
  /** Whether the candidate is a component that is about to get its value. */
  readonly startsAssociation?: boolean;
}

const OPERAND_KEYWORDS = ["true", "false", "null", "not", "abs", "if", "forall", "exists"];

export function candidatesFor(expectation: Expectation, position: FilePosition): Candidate[] {
  const { preamble, markdown } = position.file.source.syntax;
  const own = preamble.package?.name ?? "";
  const isModel = position.file.kind === "model";
  // Models and Markdown files are offered only what they already import: a new import could make an import cycle
  // among models, or change what a type name in Markdown means.
  const isOffered = (name: string): boolean =>
    (!isModel && markdown === undefined) || isVisible({ package: own, preamble, isModel }, name);
  const types = [...position.models.types.values()].filter((type) => isOffered(type.package));
  const records = types.filter((type) => type.kind === "record");
  const current = extentAt(position.file.source.syntax, position.offset)?.declaration.base ?? 0;
  const here = position.file.source.syntax.nodes.start(current);
  const isDeclaredEarlier = ({ at }: NamedType): boolean =>
    at.unit.source.key !== position.file.source.key || spanAt(at).start < here;
  const packages = [...position.models.packageIndex.names];

  switch (expectation.kind) {
    case "either":
      return expectation.options.flatMap((option) => candidatesFor(option, position));
    case "keyword":
      return expectation.words.map(keywordCandidate);
    case "package":
      return isModel ? [] : packages.map(packageCandidate);
    case "import": {
      const importable = isModel ? [...position.models.packageIndex.models.keys()] : packages;
      const isImported = (name: string): boolean =>
        preamble.imports.some((clause) => clause.name === name && clause.clause.end < position.offset);
      return importable.filter((name) => name !== own && !isImported(name)).map(packageCandidate);
    }
    case "type":
      return [
        ...Array.from(BUILTIN_TYPES.keys(), (name): Candidate => ({ name, kind: "builtin type" })),
        ...types.filter((type) => type.kind === "record" || isDeclaredEarlier(type)).map(typeCandidate),
      ];
    case "extends":
      return records.filter(isDeclaredEarlier).map(typeCandidate);
    case "record type":
      return records.map(typeCandidate);
    case "checked type":
      return types
        .filter((type) => type.package === own && type.kind !== "enum" && isDeclaredEarlier(type))
        .map(typeCandidate);
    case "type row":
      return records.filter(({ isAbstract }) => !isAbstract).map(typeCandidate);
    case "object type":
      return records
        .filter(({ isAbstract }) => !isAbstract)
        .map((type) => ({ ...typeCandidate(type), newObjectType: type }));
    case "association":
      return expectation.unset
        .toSorted((a, b) => Number(a.optional) - Number(b.optional))
        .map((component) => ({ ...componentCandidate(component), startsAssociation: true }));
    case "component": {
      const components = expectation.owners.flatMap((owner) => owner.components);
      return [...new Map(components.map((each) => [each.name, each])).values()].map(componentCandidate);
    }
    case "literal":
      return literalsOf(expectation.type).map((literal) => ({
        ...literal,
        name: literal.name.replace(/.*\./, ""),
        package: undefined,
      }));
    case "link":
      return objectsOf(position, () => true).filter((each) => isOffered(each.package ?? own));
    case "value":
      return valuesOf(expectation.type, position).filter((each) => isOffered(each.package ?? own));
    case "operand":
      return [
        ...expectation.variables.map(({ name, type }): Candidate => ({
          name,
          kind: "variable",
          detail: typeName(type),
        })),
        ...expectation.owner.components.map(componentCandidate),
        ...FUNCTIONS.map((name): Candidate => ({ name, kind: "function" })),
        ...OPERAND_KEYWORDS.map(keywordCandidate),
        ...types.flatMap((type) => (type.kind === "enum" && isDeclaredEarlier(type) ? literalsOf(type) : [])),
      ];
  }
}

export function packageCandidate(name: string): Candidate {
  return { name, kind: "package" };
}

function valuesOf(type: Type, position: FilePosition): Candidate[] {
  if (type === BOOLEAN) return ["true", "false"].map(keywordCandidate);
  if (type.kind === "enum") return literalsOf(type);
  if (type.kind !== "record" && type.kind !== "union") return [];
  const expected = new Set((type.kind === "union" ? type.members : [type]).map(({ qualifiedName }) => qualifiedName));
  const fitting = new Set<string>();
  for (const [name, each] of position.models.types) {
    if (each.kind === "record" && ancestorsAndSelf(each).some(({ qualifiedName }) => expected.has(qualifiedName)))
      fitting.add(name);
  }
  return objectsOf(position, (name) => fitting.has(name));
}

function objectsOf({ project }: FilePosition, fits: (type: string) => boolean): Candidate[] {
  return [...project.files.keys()].flatMap((key) =>
    project
      .objectsIn(key)
      .filter(({ object }) => fits(object.type))
      .map(({ object }) => ({
        name: object.name,
        package: object.package,
        kind: "object",
        detail: object.type,
        object,
      })),
  );
}

function literalsOf(type: EnumType): Candidate[] {
  return Array.from(type.literals.values(), ({ name, description }) => ({
    name: `${type.name}.${name}`,
    package: type.package,
    kind: "literal",
    description,
  }));
}

function typeCandidate({ name, package: owner, kind, description }: NamedType): Candidate {
  return { name, package: owner, kind, description };
}

function componentCandidate({ name, optional, type, description }: Component): Candidate {
  return {
    name,
    kind: "component",
    detail: `${optional ? "optional " : ""}${typeName(type)}`,
    description,
  };
}

function keywordCandidate(name: string): Candidate {
  return { name, kind: "keyword" };
}
