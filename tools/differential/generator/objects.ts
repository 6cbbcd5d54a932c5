import type { Random } from "../../random.ts";
import { decimalLiteral, integerLiteral, stringLiteral } from "./literals.ts";
import {
  type Package,
  type RecordObject,
  type Type,
  type Value,
  ancestorsAndSelf,
  unfrozenMembers,
} from "./project.ts";

/** Makes objects of every concrete type, and freezes some components, since a frozen value may name an object. */
export function generateObjects(random: Random, packages: readonly Package[]): RecordObject[] {
  const records = packages.flatMap(({ types }) => types).filter((type) => type.kind === "record");
  const concrete = records.filter(({ qualifier }) => qualifier !== "abstract");
  const objects: RecordObject[] = [];
  for (const home of packages) {
    const own = concrete.filter((type) => type.package === home);
    for (const [index, type] of [...own, ...random.some(0, 3, () => random.pick(concrete))].entries()) {
      objects.push({
        package: home,
        name: random.pick(["o", "Obj_", "y_", "A"]) + (8 + index),
        type,
        values: new Map(),
      });
    }
  }

  for (const type of records) {
    const visible = objects.filter(
      (object) => !object.package.late && packages.indexOf(object.package) <= packages.indexOf(type.package),
    );
    // The reference takes two objects for the same one if all their components are frozen.
    for (const member of unfrozenMembers(type).slice(1)) {
      if (random.chance(0.1)) type.frozen.set(member, generateValue(random, member.type, type.package, visible));
    }
  }

  for (const object of objects) {
    for (const member of random.shuffled(unfrozenMembers(object.type))) {
      if (member.optional && random.chance(0.35)) continue;
      object.values.set(member, generateValue(random, member.type, object.package, objects));
    }
  }
  return random.shuffled(objects);
}

function generateValue(random: Random, whole: Type, home: Package, objects: readonly RecordObject[]): Value {
  const sign = (): string => random.pick(["", "", "", "", "", "-", "-", "+", "- "]);
  // The reference's markup cannot name a nested package, and does not count as a use of an import in an array or tuple.
  const markupTargets = objects.filter(
    (object) => object.package === home || (whole.kind === "Markup_String" && !object.package.name.includes(".")),
  );

  function value(type: Type): Value {
    switch (type.kind) {
      case "Boolean":
        return { kind: "literal", text: random.pick(["true", "false"]) };
      case "Integer":
        return { kind: "literal", text: sign() + integerLiteral(random) };
      case "Decimal":
        return { kind: "literal", text: sign() + decimalLiteral(random) };
      case "String":
        return { kind: "literal", text: stringLiteral(random) };
      case "Markup_String":
        return { kind: "markup", targets: random.shuffled(markupTargets).slice(0, random.integer(0, 2)) };
      case "enum":
        return { kind: "enum", type, literal: random.pick(type.literals) };
      case "record":
      case "union": {
        const options = type.kind === "union" ? type.options : [type];
        const fitting = objects.filter((object) =>
          options.some((option) => ancestorsAndSelf(object.type).includes(option)),
        );
        return { kind: "reference", target: random.pick(fitting) };
      }
      case "tuple": {
        const count = random.integer(type.members.filter(({ optional }) => !optional).length, type.members.length);
        return { kind: "tuple", type, fields: type.members.slice(0, count).map((field) => value(field.type)) };
      }
      case "array":
        return { kind: "array", elements: random.some(type.least, type.most ?? 3, () => value(type.element)) };
    }
  }
  return value(whole);
}
