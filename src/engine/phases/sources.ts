// The parsing phase turns the text of each file into syntax.

import type { SyntaxFile } from "../../syntax/file.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Source } from "../../syntax/source.ts";
import type { Cache } from "../cache/cache.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { CheckContext } from "../context.ts";
import type { SnapshotFile } from "../snapshot.ts";

// A batch is large enough to keep all cores busy, and small enough that progress shows and an unwanted run ends soon.
const BATCH_CHARACTERS = 4_000_000;

// More changes at once come from git and not from typing, and keeping their trees would push out those under edit.
const MOST_EDITED = 8;

interface Pending {
  readonly key: string;
  readonly text: string;
  readonly isMarkdown: boolean;
}

/** Keeps the syntax of each file. All projects share it. */
export class Sources {
  readonly #sources: Cache<string, Pending, Source>;

  constructor(caches: CacheRegistry) {
    this.#sources = caches.bounded<Pending, Source>({
      name: "sources",
      share: 0.4,
      sizeOf,
      dependencies: {
        // Through a symbolic link, one file can be given under either ending.
        isMarkdown: ({ isMarkdown }) => isMarkdown,
        text: ({ text }) => text,
      },
    });
  }

  /** Returns the source of every file that has a text, by key. */
  async parse(files: readonly SnapshotFile[], parser: Parser, context: CheckContext): Promise<Map<string, Source>> {
    const sources = new Map<string, Source>();
    const unseen: Pending[] = [];
    const changed: Pending[] = [];
    const markdown: Pending[] = [];
    for (const { path, key, content } of files) {
      if (content.kind !== "text") continue;
      const file = { key, text: content.text, isMarkdown: path.endsWith(".trlc.md") };
      const known = this.#sources.find(key, file, context.revision);
      if (known !== undefined) sources.set(key, known);
      else if (file.isMarkdown) markdown.push(file);
      else (this.#sources.latest(key) === undefined ? unseen : changed).push(file);
    }

    const total = unseen.length + changed.length + markdown.length;
    let done = 0;
    const keep = async (batch: readonly Pending[], syntaxes: readonly SyntaxFile[]): Promise<void> => {
      batch.forEach((file, index) => {
        const { key } = file;
        const syntax = syntaxes[index];
        if (syntax === undefined) throw new Error("the parser left out a file");
        sources.set(key, this.#sources.add(key, file, context.revision, { key, syntax }));
      });
      context.work.filesParsed += batch.length;
      await context.advance({ step: "parsing", done: (done += batch.length), total });
    };

    if (changed.length <= MOST_EDITED) {
      for (const file of changed.splice(0)) await keep([file], [parser.reparse(file.key, file.text)]);
    }
    for (const group of [changed, unseen]) {
      for (const batch of batches(group)) {
        await keep(
          batch,
          parser.parseAll(
            batch.map(({ text }) => text),
            group === changed,
          ),
        );
      }
    }
    for (const file of markdown) {
      await keep([file], [parser.parseMarkdown(file.text, this.#sources.latest(file.key) !== undefined)]);
    }
    return sources;
  }
}

/** Estimates the bytes that a source takes: two for each character, and the node table. */
export function sizeOf({ syntax: { nodes } }: Source): number {
  return 2 * nodes.text.length + 16 * nodes.count;
}

function* batches(files: readonly Pending[]): Generator<Pending[]> {
  let batch: Pending[] = [];
  let size = 0;
  for (const file of files) {
    batch.push(file);
    size += file.text.length;
    if (size < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
