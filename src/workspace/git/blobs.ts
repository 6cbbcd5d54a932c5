/**
 * The texts of blobs, kept between requests. A blob's id is the hash of its bytes, so an entry is never out of date.
 * The key of a converted blob also holds its path and all that steers the conversion.
 */
import { LRUCache } from "lru-cache";
import { type Content, contentOfBytes, TOO_LARGE, unreadable } from "../../syntax/content.ts";
import type { Conversion } from "./conversions.ts";
import { readBlobs, readConverted } from "./objects.ts";
import { GitError, type GitContext } from "./run.ts";
import type { IndexEntry } from "./staged.ts";

// The cache holds twice the largest benchmark project. The engine shares these texts, so most cost no further memory.
const KEPT_CHARACTERS = 256 * 2 ** 20;

export class BlobStore {
  readonly #contents = new LRUCache<string, Content>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (content, key) => key.length + (content.kind === "text" ? content.text.length : 0),
  });

  kept(entry: IndexEntry, conversion: Conversion | undefined): Content | undefined {
    return this.#contents.get(keyOf(entry, conversion));
  }

  /** Returns the blobs as git stores them, by id. Git is asked only for those that are not cached. */
  async stored(repository: GitContext, entries: readonly IndexEntry[]): Promise<Map<string, Content>> {
    const contents = new Map<string, Content>();
    const wanted: string[] = [];
    for (const { id } of entries) {
      const kept = this.#contents.get(id);
      if (kept === undefined) wanted.push(id);
      else contents.set(id, kept);
    }
    await readBlobs(repository, wanted, (id, bytes) => {
      const content = contentOf(bytes);
      contents.set(id, content);
      this.#contents.set(id, content);
    });
    return contents;
  }

  async converted(repository: GitContext, entry: IndexEntry, conversion: Conversion): Promise<Content> {
    try {
      const content = contentOf(await readConverted(repository, entry.id, entry.path));
      // A filter that fails may hand the stored bytes on, and succeed next time: after a download, or with a key.
      const stored = (await this.stored(repository, [entry])).get(entry.id);
      const isConverted = content.kind === "text" && (stored?.kind !== "text" || stored.text !== content.text);
      if (isConverted || !conversion.filtered) this.#contents.set(keyOf(entry, conversion), content);
      return content;
    } catch (error) {
      if (error instanceof GitError) return unreadable(`git cannot check this file out: ${error.message}`);
      throw error;
    }
  }
}

function keyOf({ id, path }: IndexEntry, conversion: Conversion | undefined): string {
  return conversion === undefined ? id : `${id}\0${path}\0${conversion.recipe}`;
}

function contentOf(bytes: Buffer | null): Content {
  return bytes === null ? TOO_LARGE : contentOfBytes(bytes);
}
