import { typeName } from "../model/types.ts";
import type { Span } from "../syntax/source.ts";
import { describeComponent, describeObject, describeType } from "./describe.ts";
import type { DeclaredSymbol } from "./names/symbols.ts";
import { type FilePosition, targetAt } from "./navigation.ts";

export interface HoverResult {
  /** The span of the name at the cursor. */
  readonly span: Span;
  /** There is one entry for each declaration that the name refers to. */
  readonly entries: readonly HoverEntry[];
}

interface HoverEntry {
  /** The declaration, written as TRLC. */
  readonly code: string;
  readonly description: string | null;
}

export function hover(position: FilePosition): HoverResult | null {
  const target = targetAt(position);
  if (target === undefined) return null;
  return { span: target.occurrence.span, entries: target.declarations.map((symbol) => entryOf(symbol, position)) };
}

function entryOf(declared: DeclaredSymbol, { project, file }: FilePosition): HoverEntry {
  const home = file.source.syntax.preamble.package?.name ?? "";
  switch (declared.kind) {
    case "package":
      return { code: `package ${declared.name}`, description: null };
    case "type":
      return { code: describeType(declared.type, home), description: declared.type.description };
    case "object":
      return { code: describeObject(declared.placed, project.types, home), description: null };
    case "component": {
      const { component } = declared;
      return { code: `${component.at.unit.id}.${describeComponent(component)}`, description: component.description };
    }
    case "literal": {
      const { value, description } = declared.literal;
      return { code: `${value.type}.${value.literal}`, description };
    }
    case "variable":
      return { code: `${declared.variable.name} ${typeName(declared.variable.type)}`, description: null };
  }
}
