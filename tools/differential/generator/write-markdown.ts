import { stringValue } from "../../../src/syntax/literals.ts";
import type { Random } from "../../random.ts";
import type { Member, Package, Project, RecordObject, Value } from "./project.ts";
import { Scope } from "./scope.ts";
import { writePreamble, writeValue } from "./write-requirements.ts";

type Row = readonly [key: string, value: string];

/** "reference" keeps to the cells that the reference can read, and sets all else in TRLC lines. */
export type Dialect = "reference" | "full";

interface Association {
  readonly name: string;
  /** The value as a `.trlc` file has it. */
  readonly spelled: string;
  /** The value as the text of a cell or a text field, if it can be one. */
  readonly text: string | undefined;
}

/** A `.trlc.md` file with the given objects, and a `.trlc` file that means the same. */
export function writeMarkdown(
  random: Random,
  { packages }: Project,
  home: Package,
  objects: readonly RecordObject[],
  dialect: Dialect,
): { readonly markdown: string; readonly trlc: string } {
  const scope = new Scope(random, home);
  const written = objects.map((object) => ({
    object,
    type: scope.name(object.type),
    associations: [...object.values].map(([member, value]) => {
      const isOwn = object.type.members.includes(member);
      return associationOf(random, scope, member, value, dialect === "full" ? "any" : isOwn ? "own" : "inherited");
    }),
  }));
  const imports = scope.imports(packages, packages);
  const plain = imports.filter((name) => !name.endsWith("*"));
  const typePackage = plain.length === 1 ? plain[0] : home.name;

  const parts = [[`# ${home.name}`, ...imports.map((name) => `import ${name}`)].join(random.pick(["\n", "\n\n"]))];
  const declarations = [];
  for (const { object, type, associations } of written) {
    const declaration = `${type} ${object.name} { ${associations.map(trlcLine).join(" ")} }`;
    declarations.push(declaration);
    if (random.chance(0.2)) parts.push(`## Part ${parts.length}: "all" of it`);
    if (random.chance(0.1) && !declaration.includes("\n")) {
      parts.push("<hr>", declaration);
      continue;
    }
    const owner = object.type.package.name;
    const typeName = owner === typePackage && random.chance(0.7) ? object.type.name : `${owner}.${object.type.name}`;
    parts.push(`### ${object.name}`, ...recordOf(random, typeName, associations, dialect));
    if (random.chance(0.2)) parts.push(random.pick(["<hr>", "<HR/><br>"]));
  }
  return {
    markdown: parts.join(random.pick(["\n\n", "\n\n", "\n"])) + random.pick(["\n", "\n", ""]),
    trlc: [writePreamble(home, imports), ...declarations, ""].join("\n"),
  };
}

function recordOf(random: Random, type: string, associations: readonly Association[], dialect: Dialect): string[] {
  const rows: Row[] = [];
  const lines = [];
  const fields = [];
  for (const association of associations) {
    const { name, spelled, text } = association;
    if (text === undefined || (random.chance(0.05) && !spelled.includes("\n"))) lines.push(trlcLine(association));
    else if (text.includes("\n") || (dialect === "reference" && text.includes("|")) || random.chance(0.15))
      fields.push(`#### ${name}\n${random.pick(["", "\n", "  "])}${text}`);
    else rows.push([name, text.replaceAll("|", "\\|")]);
  }
  rows.splice(random.chance(0.7) ? 0 : random.integer(0, rows.length), 0, ["type", type]);
  const width = random.pick([0, 12]);
  const head: Row[] = [
    ["Property", "Value"],
    [":---", "---"],
  ];
  const table = [...head, ...rows].map(([key, value]) => `| ${key.padEnd(width)} | ${value.padEnd(width)} |`);
  return [table.join("\n"), ...lines, ...(random.chance(0.1) ? ["// note"] : []), ...fields];
}

/** The reference overlooks three closing quotes at the very end of a line. */
function trlcLine({ name, spelled }: Association): string {
  return `${name} = ${spelled}${/(?:'''|""")$/.test(spelled) ? " /**/" : ""}`;
}

/** The reference reads the cell of an inherited component by its shape alone. */
type Cells = "any" | "own" | "inherited";

function associationOf(random: Random, scope: Scope, { name, type }: Member, value: Value, cells: Cells): Association {
  const onOneLine = (inner: Value): string => writeValue(random, scope, inner).replaceAll("\n", " ");
  if (type.kind === "String" || type.kind === "Markup_String") {
    const spelled = writeValue(random, scope, value);
    const text = stringValue(spelled);
    const fits = text === text.trim() && (cells !== "inherited" || !/^[\w.\p{N}]+$/u.test(text));
    return fits ? { name, spelled, text } : { name, spelled: spelled.replaceAll("\n", " "), text: undefined };
  }

  if (value.kind !== "array") {
    const spelled = onOneLine(value);
    return { name, spelled, text: (cells === "any" ? fitsCell(value) : isPlain(value)) ? spelled : undefined };
  }
  const elements = value.elements.map(onOneLine);
  const spelled = `[${elements.join(", ")}]`;
  const bare = elements.join(random.pick([", ", ",", "<br>", " <BR/> ", "\n", ",\n"]));
  if (cells === "any") {
    const text = /'''|"""/.test(spelled) ? undefined : elements.length > 0 && random.chance(0.5) ? bare : spelled;
    return { name, spelled, text };
  }
  const fits = cells === "own" && elements.length > 0 && value.elements.every(isVersionedReference);
  return { name, spelled, text: fits ? bare : undefined };
}

/** Outside an array, a tuple is split at each comma and the quotes of its strings would be kept. */
function fitsCell(value: Value, inTuple = false): boolean {
  if (value.kind !== "tuple") return value.kind !== "markup" && (value.kind !== "literal" || !/["']/.test(value.text));
  // Numbers joined by separators cannot have underscores.
  const isJoined = value.type.separators.length > 0 && value.fields.length > 1;
  if (isJoined && value.fields.some((field) => field.kind === "literal" && field.text.includes("_"))) return false;
  return !(inTuple && value.type.separators.length === 0) && value.fields.every((field) => fitsCell(field, true));
}

function isPlain(value: Value): boolean {
  if (!fitsCell(value)) return false;
  if (value.kind !== "tuple") return value.kind !== "literal" || /^\w/.test(value.text);
  if (value.type.separators.length === 0 || value.fields.length === 1) return value.fields.every(isPlain);
  return value.fields.every((field) => field.kind === "literal" && /^\d/.test(field.text));
}

function isVersionedReference(value: Value): boolean {
  const [target, version, ...rest] = value.kind === "tuple" && value.type.separators.length > 0 ? value.fields : [];
  return target?.kind === "reference" && version?.kind === "literal" && /^\d+$/.test(version.text) && rest.length === 0;
}
