// Error recovery in record objects. The checker stops at an object's first error; to resolve the names after it,
// each association (`name = value`) is read by itself.

import { readComponentName } from "../../model/records.ts";
import type { Scope } from "../../model/scope.ts";
import type { RecordType } from "../../model/types.ts";
import { ValueReader } from "../../model/value-reader.ts";
import { Cursor } from "../../syntax/cursor.ts";
import type { SyntaxFile } from "../../syntax/file.ts";
import type { Kind } from "../../syntax/kinds.ts";
import { diagnosticOfBailout } from "../../diagnostics/bailout.ts";
import type { Source } from "../../syntax/source.ts";
import type { DeclarationExtent } from "./tokens.ts";

const FIXED_TOKENS: readonly Kind[] = [
  "true",
  "false",
  "(",
  ")",
  "[",
  "]",
  "{",
  "}",
  ",",
  ".",
  "=",
  "+",
  "-",
  "@",
  ":",
  ";",
];
const TOKEN_PATTERNS: readonly (readonly [RegExp, Kind])[] = [
  [/^[a-zA-Z]/, "identifier"],
  [/^(?:0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|\d[\d_]*)$/, "integer"],
  [/^\d[\d_]*\.\d[\d_]*$/, "decimal"],
  [/^(["']).*\1$/s, "string"],
];

/** A cursor that reads on past a syntax error, and guesses the kinds of the tokens that the parser skipped. */
class RecoveringCursor extends Cursor {
  constructor(source: Source, { declaration, limit }: DeclarationExtent) {
    super(source, { ...declaration, errorNode: limit });
  }

  override moveTo(node: number): void {
    this.node = Math.min(this.nodes.tokenFrom(node), this.declaration.errorNode);
  }

  override peek(): Kind {
    const kind = super.peek();
    if (kind !== "skipped") return kind;
    const text = this.nodes.textOf(this.node);
    return (
      FIXED_TOKENS.find((each) => each === text) ?? TOKEN_PATTERNS.find(([pattern]) => pattern.test(text))?.[1] ?? kind
    );
  }
}

/** A Markdown file gets a plain cursor: its parser skips no tokens, and its empty tokens are not errors. */
export function recoveringCursor(source: Source, extent: DeclarationExtent): Cursor {
  return source.syntax.markdown ? new Cursor(source, extent.declaration) : new RecoveringCursor(source, extent);
}

/** Lists the tokens that start an association, which are those that stand before a `=`. */
export function associationsIn({ nodes, markdown }: SyntaxFile, { declaration, limit }: DeclarationExtent): number[] {
  const names = [];
  for (let node = declaration.base; node < limit; node++) {
    const isEquals = markdown ? nodes.kind(node) === "=" : nodes.isToken(node) && nodes.textOf(node) === "=";
    if (isEquals) names.push(nodes.tokenBefore(node));
  }
  return names;
}

/** Reads one association so that the scope's observer sees its names. Returns whether it had no error. */
export function readAssociation(cursor: Cursor, scope: Scope, type: RecordType): boolean {
  try {
    const component = readComponentName(cursor, scope, type, "a component");
    cursor.expect("=");
    new ValueReader(cursor, scope).read(component.type);
    return true;
  } catch (thrown) {
    diagnosticOfBailout(thrown);
    return false;
  }
}
