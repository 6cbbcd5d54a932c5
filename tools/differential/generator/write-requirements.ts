import assert from "node:assert/strict";
import type { Random } from "../../random.ts";
import type { Package, Project, RecordObject, Value } from "./project.ts";
import { Scope } from "./scope.ts";

/** A `.trlc` file with the given objects, which are all of one package. */
export function writeRequirements(
  random: Random,
  { packages }: Project,
  home: Package,
  objects: readonly RecordObject[],
): string {
  const scope = new Scope(random, home);
  const entries = objects.map(({ type, name, values }) => {
    const associations = [...values].map(([member, value]) => `${member.name} = ${writeValue(random, scope, value)}`);
    const gap = random.chance(0.2) ? " " : "\n  ";
    return `${[`${scope.name(type)} ${name} {`, ...associations].join(gap)}${gap.slice(0, 1)}}`;
  });
  while (random.chance(0.3)) {
    const start = random.integer(0, entries.length);
    const inside = entries.splice(start, random.integer(0, 2));
    entries.splice(start, 0, [`section "Part ${start}" {`, ...inside, "}"].join("\n"));
  }
  return [writePreamble(home, scope.imports(packages, packages)), ...entries].join("\n\n") + "\n";
}

export function writePreamble(home: Package, imports: readonly string[]): string {
  return [`package ${home.name}`, ...imports.map((name) => `import ${name}`)].join("\n");
}

export function writeValue(random: Random, scope: Scope, value: Value): string {
  const write = (inner: Value): string => writeValue(random, scope, inner);
  switch (value.kind) {
    case "literal":
      return value.text;
    case "markup": {
      const names = value.targets.map((target) => (target.package === scope.home ? target.name : scope.name(target)));
      if (names.length === 0) return random.pick(['"pump"', '"a [b] é"', '""']);
      const quotes = random.pick(['"', '"', "'''"]);
      return `${quotes}see [[${names.join(random.pick([",", ", ", "]] and [[", quotes === '"' ? " , " : ",\n    "]))}]]${quotes}`;
    }
    case "enum":
      return `${scope.name(value.type)}.${value.literal}`;
    case "reference":
      return scope.name(value.target);
    case "tuple": {
      const { separators } = value.type;
      const fields = value.fields.map(write);
      if (separators.length === 0) return `(${fields.join(", ")})`;
      const spaced = (symbol: string): string => (/\w/.test(symbol) || random.chance(0.5) ? ` ${symbol} ` : symbol);
      return fields.reduce(
        (text, field, index) => text + spaced(separators[index - 1] ?? assert.fail("a separator is missing")) + field,
      );
    }
    case "array":
      return `[${value.elements.map(write).join(", ")}${value.elements.length > 0 && random.chance(0.1) ? "," : ""}]`;
  }
}
