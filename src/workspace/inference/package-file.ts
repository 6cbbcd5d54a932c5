// The facts about a file that decide which project it belongs in.

import { memoize } from "../../engine/cache/memoize.ts";
import { simplifiedName } from "../../model/names.ts";
import { objectNameNode } from "../../objects/read-object.ts";
import type { Import } from "../../syntax/file.ts";
import type { Source } from "../../syntax/source.ts";

export interface PackageFile {
  /** The absolute path. */
  readonly key: string;
  readonly kind: "model" | "requirements";
  /** The package is null if the file cannot be read as far as that. */
  readonly package: string | null;
  readonly imports: readonly Import[];
  readonly source: Source | undefined;
}

export function packageFileOf(key: string, source: Source | undefined): PackageFile {
  const preamble = source?.syntax.preamble;
  const kind = key.endsWith(".rsl") ? "model" : "requirements";
  return { key, kind, package: preamble?.package?.name ?? null, imports: preamble?.imports ?? [], source };
}

/** Lists the file's own package and those that it imports. */
export function packagesOf(file: PackageFile): string[] {
  return [file.package ?? "", ...file.imports.map(({ name }) => name)];
}

/** Lists the names of the types or record objects that the file declares. */
export function declaredNames({ source }: PackageFile): readonly string[] {
  return source === undefined ? [] : namesIn(source);
}

/** Lists what no other file of the same project may declare: the package of a model, or the names of objects. */
export function exclusiveNames(file: PackageFile): string[] {
  if (file.package === null) return [];
  const owner = simplifiedName(file.package);
  return file.kind === "model" ? [owner] : declaredNames(file).map((name) => `${owner} ${simplifiedName(name)}`);
}

/** Whether the word occurs anywhere in the file. That stands in for a reference, which only a model could show. */
export function mentions({ source }: PackageFile, word: string): boolean {
  return source !== undefined && wordsIn(source).has(word);
}

const wordsIn = memoize((source: Source) => new Set(source.syntax.nodes.text.match(/\w+/g)));

const namesIn = memoize((source: Source): readonly string[] => {
  const { nodes, declarations } = source.syntax;
  return declarations.flatMap((declaration) => {
    const { kind, base } = declaration;
    const isType = kind === "enum" || kind === "tuple" || kind === "record";
    const node = isType
      ? nodes.children(base).find((child) => nodes.kind(child) === "identifier")
      : kind === "object"
        ? objectNameNode(source, declaration)
        : undefined;
    return node === undefined ? [] : nodes.textOf(node);
  });
});
