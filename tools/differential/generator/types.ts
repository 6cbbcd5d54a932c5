import type { Random } from "../../random.ts";
import {
  type ArrayType,
  type DeclaredType,
  type EnumType,
  type Member,
  type Package,
  type RecordType,
  type TupleType,
  type Type,
  ancestorsAndSelf,
} from "./project.ts";

const BUILTINS = ["Boolean", "Integer", "Integer", "Decimal", "String", "Markup_String"] as const;

/** Fills the packages with types. None is used before it is declared, which the reference does not allow. */
export function generatePackages(random: Random): Package[] {
  const packages: Package[] = [];
  const addPackage = (name: string, late: boolean): void => {
    packages.push({ name, late, types: [] });
    if (name.split(".").length < 3 && random.chance(0.25)) {
      addPackage(`${name}.part${packages.length}`, late || random.chance(0.2));
    }
  };
  for (const name of random.shuffled(["Base", "alpha", "Z_top"]).slice(0, random.pick([1, 1, 2, 3]))) {
    addPackage(name, false);
  }
  if (random.chance(0.25)) addPackage("Late", true);

  const declared: DeclaredType[] = [];
  let names = 0;
  // Mixed case and underscores, because much is ordered by simplified name.
  const fresh = (...stems: string[]): string => random.pick(stems) + ++names;
  const records = (): RecordType[] => declared.filter((type) => type.kind === "record");
  const instantiable = (): RecordType[] =>
    records().filter((type) =>
      records().some((other) => other.qualifier !== "abstract" && ancestorsAndSelf(other).includes(type)),
    );

  function elementType(allows: (tuple: TupleType) => boolean): Type {
    const targets = instantiable();
    if (targets.length > 0 && random.chance(0.12)) {
      return { kind: "union", options: random.shuffled(targets).slice(0, random.integer(1, 3)) };
    }
    const usable = [
      ...targets,
      ...declared.filter((type) => type.kind === "enum" || (type.kind === "tuple" && allows(type))),
    ];
    return usable.length > 0 && random.chance(0.4) ? random.pick(usable) : { kind: random.pick(BUILTINS) };
  }

  function enumeration(home: Package): EnumType {
    const literals = random.shuffled(["low", "High", "QM", "b_2"]).slice(0, random.integer(1, 4));
    return { kind: "enum", package: home, name: fresh("Level", "mode_"), literals };
  }

  function tuple(home: Package): TupleType {
    const separated = random.chance(0.6);
    const mandatory = separated ? random.integer(1, 3) : Infinity;
    const members = random.some(separated ? 2 : 1, 3, (index): Member => ({
      name: fresh("f", "Part_"),
      type: elementType((inner) => inner.nestable && !(separated && inner.separators.length > 0)),
      optional: index >= mandatory,
    }));
    // The reference crashes on most other uses of the separators that it lints.
    const linted = members.length === 2 && members.every(({ type }) => type.kind === "Integer") ? ["x", "b"] : [];
    const separators = separated ? members.slice(1).map(() => random.pick(["@", ":", ";", "to", ...linted])) : [];
    return {
      kind: "tuple",
      package: home,
      name: fresh("Pair", "span_"),
      members,
      separators,
      nestable: random.chance(0.3),
    };
  }

  function array(element: Type): ArrayType {
    const least = random.pick([0, 0, 1, 1, 2]);
    return {
      kind: "array",
      element,
      least,
      most: random.chance(0.5) ? null : Math.max(1, least + random.integer(0, 3)),
    };
  }

  function record(home: Package, concrete: boolean): RecordType {
    const parent = records().length > 0 && random.chance(0.45) ? random.pick(records()) : null;
    const sealed = parent !== null && ancestorsAndSelf(parent).some(({ qualifier }) => qualifier === "final");
    const qualifier = random.pick([null, null, null, "final", concrete || sealed ? null : "abstract"] as const);
    return {
      kind: "record",
      package: home,
      name: fresh("Req", "item_", "Z"),
      qualifier,
      parent,
      members: [],
      frozen: new Map(),
    };
  }

  function addComponents(type: RecordType): void {
    if (ancestorsAndSelf(type).some((ancestor) => ancestor !== type && ancestor.qualifier === "final")) return;
    // A name that unrelated types share, for unions to read.
    if (!type.parent && random.chance(0.5)) {
      type.members.push({ name: "rank", type: { kind: "Integer" }, optional: random.chance(0.2) });
    }
    for (let count = random.integer(type.parent ? 0 : 1, 4); count > 0; count--) {
      const element = elementType(() => true);
      const memberType = random.chance(0.25) ? array(element) : element;
      type.members.push({ name: fresh("c", "Val_", "a_"), type: memberType, optional: random.chance(0.3) });
    }
  }

  for (const home of packages.filter(({ late }) => !late)) {
    for (let left = random.integer(1, 5); left > 0; left--) {
      const kind = left === 1 ? "record" : random.pick(["enum", "tuple", "tuple", "record", "record"]);
      const type = kind === "enum" ? enumeration(home) : kind === "tuple" ? tuple(home) : record(home, left === 1);
      declared.push(type);
      home.types.push(type);
      if (type.kind === "record") addComponents(type);
    }
  }
  return packages;
}
