// The content hashes that caches depend on. Each is the same in every process, and is computed when first needed.

import { createHash } from "node:crypto";
import { topLevelPackage, type PackageIndex, type PackageNames } from "../../model/package-index.ts";
import { contentHash } from "../../model/type-hashes.ts";
import type { Exports, ObjectFile } from "../../objects/file.ts";
import type { Source } from "../../syntax/source.ts";
import { memoize } from "./memoize.ts";

// Hashing UTF-16 spares converting the text, and keeps lone surrogates apart.
const textHash = memoize(({ syntax: { nodes, markdown } }: Source) =>
  createHash("sha256")
    .update(markdown === undefined ? "trlc:" : "markdown:")
    .update(nodes.text, "utf16le")
    .digest("base64"),
);

/** Covers every model and every package name. The advice in an error message may come from any of them. */
export const allModelsHash = memoize(({ names, models, incomplete }: PackageIndex) =>
  contentHash([[...names], incomplete, Array.from(models.values(), (source) => [source.key, textHash(source)])]),
);

/** Covers the names and types of a file's objects, but not their values. */
export const exportsHash = memoize((exports: Exports) =>
  contentHash(exports.map(({ name, type, broken }) => [name, type, broken])),
);

/** Covers the values of a file's objects, provided that the file has no diagnostic. */
export const objectFileHash = memoize(({ source, scopeHash, layoutHashes }: ObjectFile) =>
  contentHash([textHash(source), scopeHash, [...layoutHashes]]),
);

const familyHash = memoize((family: readonly string[]) => contentHash(family));

const scopeHashesWith = memoize((families: PackageNames["families"]) =>
  memoize(({ syntax: { preamble } }: Source) => {
    const own = preamble.package?.name ?? "";
    const imports = preamble.imports.map(({ name, wildcard }) => ({ name, wildcard }));
    const reachable = [own, ...imports.map(({ name }) => name)].map((name) => families.get(topLevelPackage(name)));
    return contentHash([own, imports, reachable.map((family) => family && familyHash(family))]);
  }),
);

/**
 * Covers a file's package, its imports and the names of the packages that it can reach. A qualified name that resolves
 * begins with the top-level package of the file or of an import, so the packages outside those do not matter.
 */
export function scopeHash(source: Source, { families }: PackageNames): string {
  return scopeHashesWith(families)(source);
}
