import type { PlacedObject, Project } from "../objects/project.ts";
import type { Component, Type } from "../model/types.ts";
import type { Decimal, Value } from "../model/value.ts";
import { unicodeEscape } from "./display.ts";
import { compareCodePoints } from "./order.ts";
import { Lines } from "../syntax/lines.ts";

export type ApiDump =
  /** `lost` has the qualified names of the objects that were replaced by another of the same name. */
  | { readonly kind: "dump"; readonly text: string; readonly lost: readonly string[] }
  | { readonly kind: "error"; readonly message: string };

class OutOfRange extends Error {}

/** Prints every record object by its unqualified name, for `--debug-api-dump`. The bytes match the Python trlc's. */
export function dumpObjects(projects: readonly Project[]): ApiDump {
  const kept = new Map<string, { placed: PlacedObject; project: Project }>();
  const lost: string[] = [];
  for (const project of projects) {
    const ranks = new Map(project.packages.map(({ name }, index) => [name, index]));
    const rankOf = ({ object }: PlacedObject): number => ranks.get(object.package) ?? 0;
    for (const placed of project.objects().toSorted((a, b) => rankOf(a) - rankOf(b))) {
      const earlier = kept.get(placed.object.name)?.placed;
      if (earlier !== undefined && earlier.file.source.key !== placed.file.source.key) {
        lost.push(`${earlier.object.package}.${earlier.object.name}`);
      }
      kept.set(placed.object.name, { placed, project });
    }
  }
  const entries: [string, string][] = [];
  for (const [name, { placed, project }] of kept) {
    const type = project.types.get(placed.object.type);
    try {
      entries.push([name, printComponents(type?.kind === "record" ? type.components : [], placed.object.values, "  ")]);
    } catch (error) {
      if (!(error instanceof OutOfRange)) throw error;
      const { nodes } = placed.file.source.syntax;
      const place = `${placed.file.path}:${new Lines(nodes.text).lineAt(nodes.start(placed.declaration.base))}`;
      return { kind: "error", message: `${place}: ${name} has a Decimal that is too large for --debug-api-dump` };
    }
  }
  return { kind: "dump", text: `${printEntries(entries, "")}\n`, lost };
}

function printComponents(components: readonly Component[], values: readonly (Value | null)[], indent: string): string {
  return printEntries(
    components.map(({ name, index, type }) => [name, printValue(values[index] ?? null, type, `${indent}  `)]),
    indent,
  );
}

function printEntries(entries: [string, string][], indent: string): string {
  entries.sort(([a], [b]) => compareCodePoints(a, b));
  return printList(
    "{}",
    entries.map(([key, value]) => `${printString(key)}: ${value}`),
    indent,
  );
}

function printList(brackets: "{}" | "[]", items: readonly string[], indent: string): string {
  if (items.length === 0) return brackets;
  return `${brackets.charAt(0)}\n${indent}  ${items.join(`,\n${indent}  `)}\n${indent}${brackets.charAt(1)}`;
}

function printValue(value: Value | null, type: Type, indent: string): string {
  if (typeof value === "string") return printString(value);
  if (value === null || typeof value !== "object") return String(value);
  switch (value.kind) {
    case "decimal":
      return printDecimal(value);
    case "enum":
      return printString(value.literal);
    case "reference":
      return printString(`${value.package}.${value.name}`);
    case "tuple":
      return printComponents(type.kind === "tuple" ? type.components : [], value.values, indent);
    case "array": {
      const element = type.kind === "array" ? type.element : type;
      return printList(
        "[]",
        value.values.map((each) => printValue(each, element, `${indent}  `)),
        indent,
      );
    }
  }
}

function printString(text: string): string {
  return JSON.stringify(text).replace(/[\x7f-\uffff]/g, unicodeEscape);
}

/** Prints the double that is nearest to a decimal, as Python prints it. */
function printDecimal({ numerator, denominator, negativeZero }: Decimal): string {
  // A literal's denominator has no factors but 2 and 5, and no more of them than it has bits, so this is exact.
  const places = denominator.toString(2).length;
  const nearest = Math.abs(Number(`${(numerator * 10n ** BigInt(places)) / denominator}e-${places}`));
  if (nearest === Infinity) throw new OutOfRange();
  const sign = numerator < 0n || negativeZero === true ? "-" : "";
  if (nearest !== 0 && (nearest < 1e-4 || nearest >= 1e16)) {
    return sign + nearest.toExponential().replace(/(?<=e[+-])\d$/, "0$&");
  }
  return `${sign}${nearest}${Number.isInteger(nearest) ? ".0" : ""}`;
}
