import { type ClientCapabilities, type Hover, MarkupKind } from "vscode-languageserver";
import { typeName } from "../model/types.ts";
import { describeComponent, describeObject, describeType } from "./describe.ts";
import type { Declared } from "./names/symbols.ts";
import { type Spot, targetAt } from "./navigation.ts";
import { rangeOf } from "./positions.ts";

interface Card {
  readonly code: string;
  readonly description: string | null;
}

export function hover(spot: Spot, client: ClientCapabilities): Hover | null {
  const target = targetAt(spot);
  if (target === undefined) return null;
  const cards = target.declarations.map((declared) => cardOf(declared, spot));
  const isMarkdown = client.textDocument?.hover?.contentFormat?.[0] === MarkupKind.Markdown;
  const parts = cards.flatMap(({ code, description }) => [
    isMarkdown ? fenced(code) : code,
    ...(description === null ? [] : [isMarkdown ? escaped(description) : description]),
  ]);
  return {
    contents: { kind: isMarkdown ? MarkupKind.Markdown : MarkupKind.PlainText, value: parts.join("\n\n") },
    range: rangeOf(spot.view.documents, target.mention.span),
  };
}

function cardOf(declared: Declared, { project }: Spot): Card {
  switch (declared.kind) {
    case "package":
      return { code: `package ${declared.name}`, description: null };
    case "type":
      return { code: describeType(declared.type), description: declared.type.description };
    case "object":
      return { code: describeObject(declared.placed, project.types), description: null };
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

/** No run of backticks in the code is long enough to close the fence. */
function fenced(code: string): string {
  const longest = (code.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 2);
  const fence = "`".repeat(longest + 1);
  return `${fence}trlc\n${code}\n${fence}`;
}

/** Only what Markdown could act on is escaped, as some editors show the backslashes. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]<>&~|$@]|:(?=\/\/)|(?<=www)\./gi, "\\$&")
    .replace(/^[ \t]+/gm, "")
    .replace(/^(\d*)([-+#=.)])/gm, "$1\\$2");
}
