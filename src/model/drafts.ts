// Every type of a file is created as an empty draft before the first is read, so that forward references have a target.
// A draft is marked as broken until its declaration has been read without an error.

import type { Declaration } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import { ComponentTable } from "./components.ts";
import { typeNameNode } from "./package-index.ts";
import type { Draft } from "./reading.ts";
import type { Component, EnumType, RecordType, TupleType } from "./types.ts";

export type TypeDraft = Draft<EnumType> | Draft<TupleType> | Draft<RecordType>;

/** Creates the draft of a type. Returns undefined if the declaration declares no type, or breaks before its name. */
export function draftOf(owner: string, source: Source, declaration: Declaration): TypeDraft | undefined {
  const node = typeNameNode(source, declaration);
  if (node === undefined) return undefined;
  const { nodes } = source.syntax;
  const { base } = declaration;
  const name = nodes.textOf(node);
  const qualifiedName = `${owner}.${name}`;
  const at = { unit: { id: qualifiedName, source, base }, node: node - base };
  const declared = { name, description: null, at, package: owner, qualifiedName, broken: true, layoutHash: "" };
  if (declaration.kind === "enum") return { kind: "enum", ...declared, literals: new Map() };

  const composite = { ...declared, ownComponents: [], checks: [], checksHash: "", incomplete: false };
  if (declaration.kind === "tuple") {
    return { kind: "tuple", ...composite, components: [], componentsByName: new Map(), separators: [] };
  }
  const isFinal = nodes.kind(base + 1) === "final";
  const componentsByName = new ComponentTable<Component>();
  return {
    kind: "record",
    ...composite,
    componentsByName,
    get components() {
      return componentsByName.all();
    },
    parent: null,
    isAbstract: nodes.kind(base + 1) === "abstract",
    isFinal,
    declaredFinal: isFinal,
    frozen: new Map(),
  };
}
