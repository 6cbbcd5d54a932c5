// Finds the declarations that a resolved name refers to.

import type { PlacedObject } from "../../objects/project.ts";
import type { Variable } from "../../model/expression.ts";
import type { Meaning } from "../../model/observer.ts";
import { spanAt } from "../../model/place.ts";
import { type Component, type EnumLiteral, ancestorsAndSelf, type NamedType } from "../../model/types.ts";
import { type Span, spanOfNode } from "../../syntax/source.ts";
import type { Semantics } from "./semantics.ts";

export type DeclaredSymbol = {
  /** The id is the same each time the project is resolved, and in every project that contains the file. */
  readonly id: string;
  readonly span: Span;
} & (
  | { readonly kind: "package"; readonly name: string }
  | { readonly kind: "type"; readonly type: NamedType }
  | { readonly kind: "object"; readonly placed: PlacedObject }
  | { readonly kind: "component"; readonly component: Component }
  | { readonly kind: "literal"; readonly literal: EnumLiteral }
  | { readonly kind: "variable"; readonly variable: Variable }
);

/** A builtin or unknown name has no declaration. A field that is read through a union may have several. */
export function declarationsOf({ project, models }: Semantics, meaning: Meaning): DeclaredSymbol[] {
  switch (meaning.kind) {
    case "package": {
      const source = project.packages.find(({ name }) => name === meaning.name)?.file.source;
      const named = source?.syntax.preamble.package;
      return source && named ? [{ ...meaning, ...at({ source, start: named.start, end: named.end }) }] : [];
    }
    case "member": {
      const type = models.types.get(`${meaning.package}.${meaning.name}`);
      if (type !== undefined) return [{ kind: "type", type, ...at(spanAt(type.at)) }];
      const placed = project.findObject(meaning.package, meaning.name);
      return placed === undefined ? [] : [{ kind: "object", placed, ...at(nameSpanOf(placed)) }];
    }
    case "component":
      return [{ ...meaning, ...at(spanAt(meaning.component.at)) }];
    case "literal":
      return [{ ...meaning, ...at(spanAt(meaning.literal.at)) }];
    case "variable":
      return [{ ...meaning, ...at(spanAt(meaning.variable.at)) }];
    case "union field": {
      // The field is looked up in the actual object, so the extensions of the members count too.
      const members = new Set(meaning.union.members.map(({ qualifiedName }) => qualifiedName));
      const components = [...models.types.values()].flatMap((type) =>
        type.kind === "record" && ancestorsAndSelf(type).some(({ qualifiedName }) => members.has(qualifiedName))
          ? (type.componentsByName.get(meaning.name) ?? [])
          : [],
      );
      return Array.from(new Set(components), (component) => ({
        kind: "component",
        component,
        ...at(spanAt(component.at)),
      }));
    }
  }
}

export function nameSpanOf({ file, declaration, object }: PlacedObject): Span {
  return spanOfNode(file.source, declaration.base + object.nameAt);
}

function at(span: Span): Pick<DeclaredSymbol, "id" | "span"> {
  return { id: `${span.start} ${span.source.key}`, span };
}
