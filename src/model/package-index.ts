import type { Declaration } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";
import { BUILTIN_TYPES, FUNCTIONS, parentPackage, simplifiedName } from "./names.ts";

/** What the preambles alone tell: which packages there are. */
export interface PackageIndex {
  /** Late packages, and those only offered by `-I`, are among them. */
  readonly names: ReadonlySet<string>;
  /** Those that have a sub-package. */
  readonly parents: ReadonlySet<string | null>;
  /** The names in one string, to compare catalogues by. */
  readonly key: string;
  /** The top-level packages and the builtins, by simplified name. No type or object may have such a name. */
  readonly globals: ReadonlyMap<string, Global>;
  /** The models that the run needs, by package. */
  readonly models: ReadonlyMap<string, Source>;
  /** Some file had to be dropped, so an unknown name may be one of its. */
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

export function createPackageIndex(
  names: readonly string[],
  models: ReadonlyMap<string, Source>,
  incomplete: boolean,
): PackageIndex {
  const globals = new Map(BUILTINS);
  for (const name of names) if (!name.includes(".")) globals.set(simplifiedName(name), { name, what: "a package" });
  return {
    names: new Set(names),
    parents: new Set(names.map(parentPackage)),
    key: names.join(),
    globals,
    models,
    incomplete,
  };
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

/** The packages that declare a type of this name. It goes by syntax, so it also knows those not yet resolved. */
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
