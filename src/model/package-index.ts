import type { Declaration } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import { groupBy } from "./group-by.ts";
import { BUILTIN_TYPES, FUNCTIONS, parentPackage, simplifiedName } from "./names.ts";

/** The packages of a project, as its preambles alone tell them. */
export interface PackageNames {
  /** The names include the packages without a model, and those only offered by `-I`. */
  readonly names: ReadonlySet<string>;
  /** The packages that have a sub-package. */
  readonly parents: ReadonlySet<string | null>;
  /** The direct sub-packages of each package that has any, sorted by name. */
  readonly children: ReadonlyMap<string | null, readonly string[]>;
  /** For each top-level name, the packages whose names begin with it, sorted by name. */
  readonly families: ReadonlyMap<string, readonly string[]>;
  /** The top-level packages and the builtins, by simplified name. No type or object may have such a name. */
  readonly globals: ReadonlyMap<string, Global>;
}

export interface PackageIndex extends PackageNames {
  /** The models that the run needs, by package. */
  readonly models: ReadonlyMap<string, Source>;
  /** True if some file could not be used, so that an unknown name may be declared in that file. */
  readonly incomplete: boolean;
}

export interface Global {
  readonly name: string;
  readonly what: "a package" | "a builtin type" | "a builtin function";
}

export const BUILTINS: ReadonlyMap<string, Global> = new Map(
  [
    ...FUNCTIONS.map((name) => ({ name, what: "a builtin function" }) as const),
    ...Array.from(BUILTIN_TYPES.keys(), (name) => ({ name, what: "a builtin type" }) as const),
  ].map((global) => [simplifiedName(global.name), global]),
);

export function indexPackageNames(names: readonly string[]): PackageNames {
  const globals = new Map(BUILTINS);
  for (const name of names) if (!name.includes(".")) globals.set(simplifiedName(name), { name, what: "a package" });
  const sorted = names.toSorted();
  const children = groupBy(sorted, parentPackage);
  const families = groupBy(sorted, topLevelPackage);
  return { names: new Set(names), parents: new Set(children.keys()), children, families, globals };
}

export function topLevelPackage(name: string): string {
  return name.includes(".") ? name.slice(0, name.indexOf(".")) : name;
}

export function globalNamed(packageIndex: PackageIndex, name: string): Global | undefined {
  const global = packageIndex.globals.get(simplifiedName(name));
  return global?.name === name ? global : undefined;
}

/** The node of the name that a type declaration declares, unless its syntax breaks before. */
export function typeNameNode(
  { syntax: { nodes } }: Source,
  { kind, base, errorNode }: Declaration,
): number | undefined {
  if (kind !== "enum" && kind !== "tuple" && kind !== "record") return undefined;
  const node = nodes.kind(base + 1) === "abstract" || nodes.kind(base + 1) === "final" ? base + 3 : base + 2;
  return node < errorNode ? node : undefined;
}

const owners = new WeakMap<PackageIndex, ReadonlyMap<string, readonly string[]>>();

/** Lists the packages that declare a type of this name. It reads syntax, so it includes models not yet resolved. */
export function packagesDeclaring(packageIndex: PackageIndex, name: string): readonly string[] {
  let index = owners.get(packageIndex);
  if (index === undefined) {
    const built = new Map<string, string[]>();
    for (const [owner, source] of packageIndex.models) {
      for (const declaration of source.syntax.declarations) {
        const node = typeNameNode(source, declaration);
        if (node === undefined) continue;
        const declared = source.syntax.nodes.textOf(node);
        built.set(declared, [...(built.get(declared) ?? []), owner]);
      }
    }
    owners.set(packageIndex, (index = built));
  }
  return index.get(name) ?? [];
}
