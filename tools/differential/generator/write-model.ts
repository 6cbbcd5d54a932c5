import type { Random } from "../../random.ts";
import { generateCondition } from "./expressions.ts";
import { stringLiteral } from "./literals.ts";
import { type DeclaredType, type Member, type Package, type Project, type Type, allMembers } from "./project.ts";
import { Scope } from "./scope.ts";
import { writePreamble, writeValue } from "./write-requirements.ts";

/** The `.rsl` file of a package. Its checks are made up on the way. */
export function writeModel(random: Random, { packages }: Project, home: Package): string {
  const scope = new Scope(random, home);
  const described = (name: string): string => (random.chance(0.1) ? `${name} ${stringLiteral(random)}` : name);
  const member = ({ name, optional, type }: Member): string =>
    `${described(name)} ${optional ? "optional " : ""}${typeName(type)}`;
  let checks = 0;

  function typeName(type: Type): string {
    if (type.kind === "array") return `${typeName(type.element)} [${type.least} .. ${type.most ?? "*"}]`;
    if (type.kind === "union") return `[${type.options.map(typeName).join(", ")}]`;
    return "name" in type ? scope.name(type) : type.kind;
  }

  function declaration(type: DeclaredType): string {
    const name = described(type.name);
    switch (type.kind) {
      case "enum":
        return block(`enum ${name}`, type.literals.map(described));
      case "tuple": {
        const separator = (index: number): string[] =>
          type.separators[index] ? [`separator ${type.separators[index]}`] : [];
        return block(
          `tuple ${name}`,
          type.members.flatMap((field, index) => [member(field), ...separator(index)]),
        );
      }
      case "record": {
        const head = [type.qualifier, "type", name, type.parent && `extends ${scope.name(type.parent)}`];
        const freezes = [...type.frozen].map(
          ([{ name }, value]) => `freeze ${name} = ${writeValue(random, scope, value)}`,
        );
        return block(head.filter(Boolean).join(" "), [...type.members.map(member), ...freezes]);
      }
    }
  }

  function check(members: readonly Member[]): string {
    const severity = random.pick(["warning ", "warning ", "warning ", "warning ", "warning ", "", "error ", "fatal "]);
    const condition = generateCondition(random, scope, members);
    const parts = [condition, `${lenient ? "warning " : severity}"check ${++checks}"`];
    if (random.chance(0.15)) parts.push(stringLiteral(random));
    if (random.chance(0.4)) parts.push(random.pick(members).name);
    return parts.join(", ");
  }

  function checkBlocks(type: DeclaredType): string[] {
    if (type.kind === "enum" || (type.kind === "tuple" && type.nestable)) return [];
    return random.some(0, 2, () =>
      block(
        `checks ${type.name}`,
        random.some(0, 3, () => check(allMembers(type))),
      ),
    );
  }

  // Only a run without a check error gets as far as the import lints and the dump.
  const lenient = random.chance(0.6);
  const body = random.chance(0.5)
    ? home.types.flatMap((type) => [declaration(type), ...checkBlocks(type)])
    : [...home.types.map(declaration), ...random.shuffled(home.types.flatMap(checkBlocks))];
  const earlier = packages.slice(0, packages.indexOf(home) + 1).filter(({ late }) => !late);
  return [writePreamble(home, scope.imports(packages, earlier)), ...body].join("\n\n") + "\n";
}

function block(head: string, lines: readonly string[]): string {
  return [`${head} {`, ...lines.map((line) => `  ${line}`), "}"].join("\n");
}
