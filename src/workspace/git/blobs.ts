/**
 * The texts of blobs, kept between requests. A blob's id is the hash of its bytes, so an entry is never out of date.
 * The key of a converted blob also holds its path and all that steers the conversion.
 */
import { LRUCache } from "lru-cache";
import { hash } from "node:crypto";
import { type Content, contentOfBytes, isSameContent, TOO_LARGE, unreadable } from "../../syntax/content.ts";
import { followPointers, isAnnex } from "./annex.ts";
import type { Conversion } from "./conversions.ts";
import { convert } from "./filters.ts";
import { IndirectEntries } from "./indirect-entries.ts";
import { readBlobs } from "./objects.ts";
import type { GitContext } from "./run.ts";
import type { IndexEntry } from "./staged.ts";

// The cache holds twice the largest benchmark project. The engine shares these texts, so most cost no further memory.
const KEPT_CHARACTERS = 256 * 2 ** 20;

const NOT_READ = unreadable("this file has not been read from git");

export class BlobStore {
  readonly indirect = new IndirectEntries();
  readonly #contents = new LRUCache<string, Content>({
    maxSize: KEPT_CHARACTERS,
    sizeCalculation: (content, key) => key.length + (content.kind === "text" ? content.text.length : 0),
  });

  /**
   * A filter that lacks its key may hand the stored text on without a word, and succeed later. The file is then checked
   * out again. So a text that a filter left unchanged is reused only while the disk has no other.
   */
  kept(entry: IndexEntry, conversion?: Conversion, onDisk?: () => Content): Content | undefined {
    const content = this.#contents.get(keyOf(entry, conversion));
    if (content !== undefined || conversion === undefined) return content;
    const unchanged = this.#contents.get(unchangedKeyOf(entry, conversion));
    const current = unchanged && onDisk?.();
    return current?.kind === "text" && !isSameContentCached(current, unchanged) ? undefined : unchanged;
  }

  /** A file that has just been staged is usually the same on disk. If its hash shows that, git need not be asked. */
  offer({ id }: IndexEntry, onDisk: () => Content): void {
    if (this.#contents.has(id)) return;
    const content = onDisk();
    if (content.kind !== "text") return;
    const blob = `blob ${Buffer.byteLength(content.text)}\0${content.text}`;
    if (hash(id.length === 64 ? "sha256" : "sha1", blob) === id) this.#contents.set(id, content);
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
      const content = bytes === null ? TOO_LARGE : contentOfBytes(bytes);
      contents.set(id, content);
      this.#contents.set(id, content);
    });
    return contents;
  }

  /** Returns the entries as a checkout would write them. `conversions` is by path. */
  async checkedOut(
    repository: GitContext,
    entries: readonly IndexEntry[],
    conversions: ReadonlyMap<string, Conversion>,
  ): Promise<Map<IndexEntry, Content>> {
    const stored = await this.stored(repository, entries);
    const contents = new Map(entries.map((entry) => [entry, stored.get(entry.id) ?? NOT_READ]));
    const groups = new Map<string, { conversion: Conversion; members: IndexEntry[] }>();
    for (const entry of entries) {
      const conversion = conversions.get(entry.path);
      if (conversion === undefined) continue;
      const group = groups.get(conversion.recipe) ?? { conversion, members: [] };
      groups.set(conversion.recipe, group);
      group.members.push(entry);
    }
    for (const { conversion, members } of groups.values()) {
      if (isAnnex(conversion)) await this.#readAnnexed(repository, members, conversion, contents);
      else await this.#convert(repository, members, conversion, contents);
    }
    return contents;
  }

  /** Replaces the stored text of each entry in `contents`. */
  async #convert(
    repository: GitContext,
    entries: readonly IndexEntry[],
    conversion: Conversion,
    contents: Map<IndexEntry, Content>,
  ): Promise<void> {
    for (const [entry, result] of await convert(repository, entries, conversion)) {
      if (result.kind === "failed") {
        contents.set(entry, unreadable(`git cannot check this file out: ${result.message}`));
        continue;
      }
      const content = contentOfBytes(result.bytes);
      const isChanged = content.kind === "text" && !isSameContentCached(content, contents.get(entry));
      contents.set(entry, content);
      if (isChanged || conversion.filter === null) this.#contents.set(keyOf(entry, conversion), content);
      else if (content.kind === "text" && !result.warned)
        this.#contents.set(unchangedKeyOf(entry, conversion), content);
    }
  }

  async #readAnnexed(
    repository: GitContext,
    entries: readonly IndexEntry[],
    conversion: Conversion,
    contents: Map<IndexEntry, Content>,
  ): Promise<void> {
    const stored = entries.map((entry) => contents.get(entry) ?? NOT_READ);
    const texts = await followPointers(repository, stored);
    entries.forEach((entry, index) => {
      const content = texts[index] ?? NOT_READ;
      contents.set(entry, content);
      if (content.kind === "text") this.#contents.set(keyOf(entry, conversion), content);
    });
  }
}

// Sources give the same object while a file is unchanged, so two long texts are compared only once.
const equals = new WeakMap<Content, WeakRef<Content>>();

export function isSameContentCached(a: Content, b: Content | undefined): boolean {
  if (b === undefined) return false;
  if (equals.get(a)?.deref() === b) return true;
  const isSame = isSameContent(a, b);
  if (isSame) equals.set(a, new WeakRef(b));
  return isSame;
}

function keyOf({ id, path }: IndexEntry, conversion: Conversion | undefined): string {
  return conversion === undefined ? id : `${id}\0${path}\0${conversion.recipe}`;
}

function unchangedKeyOf(entry: IndexEntry, conversion: Conversion): string {
  return `unchanged\0${keyOf(entry, conversion)}`;
}
