// The checker stops at an object's first error. The editor goes on, with one `name = value` at a time.

import { readComponentName } from "../../model/records.ts";
import type { Scope } from "../../model/scope.ts";
import type { RecordType } from "../../model/types.ts";
import { ValueReader } from "../../model/value-reader.ts";
import { Cursor } from "../../syntax/cursor.ts";
import type { SyntaxFile } from "../../syntax/file.ts";
import type { Kind } from "../../syntax/kinds.ts";
import { diagnosticOfBailout } from "../../diagnostics/bailout.ts";
import type { Source } from "../../syntax/source.ts";
import type { Stretch } from "./tokens.ts";

const LITERALLY: readonly Kind[] = [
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
const SHAPES: readonly (readonly [RegExp, Kind])[] = [
  [/^[a-zA-Z]/, "identifier"],
  [/^(?:0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|\d[\d_]*)$/, "integer"],
  [/^\d[\d_]*\.\d[\d_]*$/, "decimal"],
  [/^(["']).*\1$/s, "string"],
];

/** Steps over the place where the syntax breaks, and through the tokens that were skipped after it. */
class LenientCursor extends Cursor {
  constructor(source: Source, { declaration, limit }: Stretch) {
    super(source, { ...declaration, errorNode: limit });
  }

  override moveTo(node: number): void {
    this.node = Math.min(this.nodes.tokenFrom(node), this.declaration.errorNode);
  }

  override peek(): Kind {
    const kind = super.peek();
    if (kind !== "skipped") return kind;
    const text = this.nodes.textOf(this.node);
    return LITERALLY.find((each) => each === text) ?? SHAPES.find(([layoutHash]) => layoutHash.test(text))?.[1] ?? kind;
  }
}

/** In Markdown, tokens without width are no sign of an error, and none are skipped. */
export function salvageCursor(source: Source, stretch: Stretch): Cursor {
  return source.syntax.markdown ? new Cursor(source, stretch.declaration) : new LenientCursor(source, stretch);
}

/** The tokens that stand before a `=`. */
export function associationsIn({ nodes, markdown }: SyntaxFile, { declaration, limit }: Stretch): number[] {
  const names = [];
  for (let node = declaration.base; node < limit; node++) {
    const isEquals = markdown ? nodes.kind(node) === "=" : nodes.isToken(node) && nodes.textOf(node) === "=";
    if (isEquals) names.push(nodes.tokenBefore(node));
  }
  return names;
}

/** Reads for the sake of the scope's observer, and tells whether there was no error. */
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
