// The content hashes that caches depend on. Each is the same in every process, and is computed when first needed.

import { createHash } from "node:crypto";
import { topLevelPackage, type PackageIndex, type PackageNames } from "../../model/package-index.ts";
import { contentHash } from "../../model/type-hashes.ts";
import type { Exports, ObjectFile } from "../../objects/file.ts";
import type { Source } from "../../syntax/source.ts";
import { memoize } from "./memoize.ts";

export interface TextContent {
  readonly text: string;
}

// The hashes are kept by content as well as by source, as a file's summary is looked up before the file has a source.
const contentHashes = { trlc: new WeakMap<TextContent, string>(), markdown: new WeakMap<TextContent, string>() };
const sourceContents = new WeakMap<Source, TextContent>();

export function contentTextHash(content: TextContent, isMarkdown: boolean): string {
  const language = isMarkdown ? "markdown" : "trlc";
  let hash = contentHashes[language].get(content);
  if (hash === undefined) {
    // Hashing UTF-16 spares converting the text, and keeps lone surrogates apart.
    hash = createHash("sha256").update(`${language}:`).update(content.text, "utf16le").digest("base64");
    contentHashes[language].set(content, hash);
  }
  return hash;
}

/** Lets a source share the hash of the content that it was made from. */
export function noteContentOf(source: Source, content: TextContent): void {
  sourceContents.set(source, content);
}

export function textHash(source: Source): string {
  const content = sourceContents.get(source) ?? { text: source.syntax.nodes.text };
  return contentTextHash(content, source.syntax.markdown !== undefined);
}

/** Covers the text of every model, and every package name. It is the same wherever the project lies. */
export const allModelsHash = memoize(({ names, models, incomplete }: PackageIndex) =>
  contentHash([[...names], incomplete, Array.from(models.values(), textHash)]),
);

/** Covers all that the advice in an error message may come from, which includes the files that the models are in. */
export const adviceHash = memoize((packageIndex: PackageIndex) =>
  contentHash([allModelsHash(packageIndex), Array.from(packageIndex.models.values(), ({ key }) => key)]),
);

/** Covers the names and types of a file's objects, but not their values. */
export const exportsHash = memoize((exports: Exports) =>
  contentHash([exports.map(({ name }) => name), exports.map(({ type }) => type), exports.map(({ broken }) => broken)]),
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
