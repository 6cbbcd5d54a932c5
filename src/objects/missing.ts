import { type Component, isString, type Type } from "../model/types.ts";
import type { Cursor } from "../syntax/cursor.ts";
import type { Declaration } from "../syntax/file.ts";
import { endOfLine } from "../syntax/markdown/lines.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Fix } from "../diagnostics/diagnostic.ts";

const TITLE = "Add the missing components";

/** Adds the components before the closing brace that the cursor took last. */
export function missingComponentsFix({ nodes, last, source, declaration }: Cursor, missing: readonly Component[]): Fix {
  const [start, end] = [nodes.end(last - 1), nodes.start(last)];
  const gap = nodes.text.slice(start, end);
  const closingIndent = /\n([ \t]*)$/.exec(gap.slice(-200))?.[1];
  const ownPackage = source.syntax.preamble.package?.name ?? "";
  if (nodes.isEmpty(last)) return missingRowsFix(nodes, declaration, missing, ownPackage);
  const lines = missing.map(({ name, type }) => `${name} = ${placeholder(type, ownPackage)}`);
  const text = lines.map((line) => (closingIndent === undefined ? `${line} ` : `  ${line}\n${closingIndent}`)).join("");
  return { title: TITLE, hasPlaceholders: true, edits: [{ start: end, end, text: gap === "" ? ` ${text}` : text }] };
}

/** An object in Markdown has no brace. Its new rows follow that of its type. */
function missingRowsFix(nodes: Nodes, { base }: Declaration, missing: readonly Component[], ownPackage: string): Fix {
  const end = endOfLine(nodes.text, nodes.end(base + 1));
  const rows = missing.map(
    ({ name, type }) => `\n| ${name} | ${isString(type) ? "" : placeholder(type, ownPackage)} |`,
  );
  return { title: TITLE, hasPlaceholders: true, edits: [{ start: end, end, text: rows.join("") }] };
}

/** Writes a value of the type, as an object of that package would write it, for the user to overwrite. */
export function placeholder(type: Type, ownPackage: string): string {
  switch (type.kind) {
    case "builtin":
      return { Boolean: "false", Integer: "0", Decimal: "0.0", String: '""', Markup_String: '""' }[type.name];
    case "enum":
      return `${type.package === ownPackage ? type.name : type.qualifiedName}.${[...type.literals.keys()][0] ?? ""}`;
    case "record":
    case "union":
      return "TODO";
    case "array":
      return "[]";
    case "tuple": {
      // Tuples in tuples are left empty: written out, they could double at each level.
      const fields = type.components
        .filter(({ optional }) => !optional)
        .map((field) => (field.type.kind === "tuple" ? "()" : placeholder(field.type, ownPackage)));
      if (type.separators.length === 0) return `(${fields.join(", ")})`;
      return fields
        .map((field, index) => (index === 0 ? field : `${type.separators[index - 1]?.symbol ?? ""} ${field}`))
        .join(" ");
    }
  }
}
