// A random model with tuples, references, a union, inheritance and frozen values, and objects for it.

import type { Random } from "../random.ts";
import { Expressions } from "./expressions.ts";
import type { Member, Type } from "./types.ts";
import { arrayOf, memberText, objectText, scalarType, valueText } from "./types.ts";

export interface Sample {
  /** Each check has a line of its own. */
  readonly model: string;
  readonly objects: string;
}

export function sampleOf(random: Random, objectCount: number): Sample {
  const member = (name: string, type: Type, chance = 0.35): Member => ({ name, type, optional: random.chance(chance) });
  const INTEGER: Type = { kind: "Integer" };

  const innerFields = [member("x", INTEGER, 0), member("y", scalarType(random), 0)];
  const inner: Type = { kind: "tuple", name: "Inner", fields: innerFields };
  const outerFields = [
    member("w", random.pick([inner, INTEGER]), 0),
    member("v", INTEGER, 1),
    member("z", scalarType(random), 1),
  ];
  const outer: Type = { kind: "tuple", name: "Outer", fields: outerFields };

  const nearFields = [
    member("n", INTEGER),
    member("m", scalarType(random)),
    member("l", arrayOf(random, INTEGER)),
    member("t", inner),
  ];
  const farFields = [member("n", INTEGER), member("k", scalarType(random))];
  const near: Type = { kind: "reference", name: "Near", fields: nearFields };
  const partial = [...nearFields.slice(0, 2), ...farFields.slice(1)].map((field) => ({ ...field, optional: true }));
  const union: Type = { kind: "reference", name: "[Near, Far]", fields: partial };

  const component = (name: string): Member => {
    const type = random.chance(0.6) ? scalarType(random) : random.pick([inner, outer, near, union]);
    return member(name, random.chance(0.3) ? arrayOf(random, type) : type);
  };
  const base = random.some(2, 4, (index) => component(`c${index}`));
  const own = random.some(0, 1, (index) => component(`d${index}`));
  const frozen = base.filter(() => random.chance(0.15));
  const isAbstract = random.chance(0.3);

  const checks = (type: string, members: readonly Member[], low: number, high: number): string[] => {
    const expressions = new Expressions(random, members);
    const message = type === "Inner" || type === "Outer" ? "tuple" : "record";
    const severity = (): string => random.pick(["fatal", "fatal", "error", "warning"]);
    return [
      `checks ${type} {`,
      ...random.some(low, high, () => `  ${expressions.check()}, ${severity()} "${message}"`),
      "}",
    ];
  };
  const body = (members: readonly Member[], between = "  "): string => members.map(memberText).join(between);
  const freezes = frozen.map(({ name, type }) => `freeze ${name} = ${valueText(random, type)}`);
  const model = [
    "package P",
    "enum Colour { red green blue }",
    `tuple Inner { ${body(innerFields)} }`,
    ...checks("Inner", innerFields, 0, random.pick([0, 1, 2])),
    `tuple Outer { ${body(outerFields, "  separator @  ")} }`,
    ...checks("Outer", outerFields, 0, 1),
    `type Near { ${body(nearFields)} }`,
    `type Fixed extends Near { freeze n = ${valueText(random, INTEGER)} }`,
    `type Far { ${body(farFields)} }`,
    `${isAbstract ? "abstract " : ""}type Base { ${body(base)} }`,
    ...checks("Base", base, 1, 3),
    `type Leaf extends Base { ${body(own)} ${freezes.join("  ")} }`,
    ...checks("Leaf", [...base, ...own], 0, 2),
    // So that the example for a tuple always has an object to stand in.
    "type Shelf { inner optional Inner  outer optional Outer }",
  ];

  const free = [...base.filter((each) => !frozen.includes(each)), ...own];
  const objects = [
    "package P",
    ...["near_1", "near_2"].map((name) => objectText(random, "Near", name, nearFields)),
    objectText(random, "Fixed", "fixed_1", nearFields.slice(1)),
    ...["far_1", "far_2"].map((name) => objectText(random, "Far", name, farFields)),
    ...random.some(objectCount, objectCount, (index) =>
      isAbstract || random.chance(0.5)
        ? objectText(random, "Leaf", `o${index}`, free)
        : objectText(random, "Base", `o${index}`, base),
    ),
    // An object whose name starts with that of a tuple holds one such tuple, and nothing else.
    ...Object.entries({ inner, outer }).flatMap(([name, type]) =>
      random.some(10, 10, (index) => `Shelf ${name}_${index} { ${name} = ${valueText(random, type)} }`),
    ),
  ];
  return { model: `${model.join("\n")}\n`, objects: `${objects.join("\n")}\n` };
}
