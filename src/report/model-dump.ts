import type { Project } from "../objects/project.ts";
import { printExpression } from "../model/print.ts";
import type { CompositeType, NamedType, Type } from "../model/types.ts";
import { escapeControls } from "./display.ts";

/** Prints each package with its resolved types and the names of its record objects, for `--debug-dump`. */
export function dumpModel(project: Project): string {
  const packages = new Map(
    project.packages.map(({ name, file, late }) => [name, [`package ${name} (${late ? "late, " : ""}${file.path})`]]),
  );
  for (const type of project.types.values()) {
    for (const line of describeType(type)) packages.get(type.package)?.push(`  ${line}`);
  }
  for (const { object, file } of project.objects()) {
    packages.get(object.package)?.push(`  object ${object.name}: ${object.type} (${file.path})`);
  }
  return [...packages.values()]
    .flat()
    .map((line) => `${escapeControls(line)}\n`)
    .join("");
}

function describeType(type: NamedType): string[] {
  switch (type.kind) {
    case "enum":
      return [`enum ${type.name}`, ...[...type.literals.keys()].map((literal) => `  ${literal}`)];
    case "tuple": {
      const separators = type.separators.map(({ symbol }) => ` ${symbol}`).join("");
      return [`tuple ${type.name}${separators && ` separated by${separators}`}`, ...describeMembers(type)];
    }
    case "record": {
      const modifier = type.isAbstract ? "abstract " : type.isFinal ? "final " : "";
      const parent = type.parent === null ? "" : ` extends ${type.parent.qualifiedName}`;
      return [`${modifier}type ${type.name}${parent}`, ...describeMembers(type)];
    }
  }
}

function describeMembers(type: CompositeType): string[] {
  const components = type.components.map(({ name, index, optional, type: own }) => {
    const frozen = type.kind === "record" && type.frozen.has(index) ? " (frozen)" : "";
    return `  ${name}: ${optional ? "optional " : ""}${qualifiedName(own)}${frozen}`;
  });
  const checks = type.checks.map(
    ({ severity, message, condition }) =>
      `  check ${severity} ${JSON.stringify(message)}: ${printExpression(condition)}`,
  );
  return [...components, ...checks];
}

function qualifiedName(type: Type): string {
  switch (type.kind) {
    case "builtin":
      return type.name;
    case "union":
      return `[${type.members.map(qualifiedName).join(", ")}]`;
    case "array":
      return `${qualifiedName(type.element)} [${type.lower} .. ${type.upper ?? "*"}]`;
    default:
      return type.qualifiedName;
  }
}
