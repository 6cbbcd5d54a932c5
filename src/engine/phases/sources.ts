// The parsing phase turns the text of each file into syntax. A file that has a summary is left unparsed for now.

import type { Work } from "../../report/report.ts";
import type { Preamble, SyntaxFile } from "../../syntax/file.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Source } from "../../syntax/source.ts";
import type { Cache } from "../cache/cache.ts";
import { noteContentOf, type TextContent } from "../cache/hashes.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import type { CheckContext } from "../context.ts";
import { isMarkdownPath, type SnapshotFile } from "../snapshot.ts";
import { LazySyntax } from "../summaries/lazy-syntax.ts";

// A batch is large enough to keep all cores busy, and small enough that progress shows and an unwanted run ends soon.
const BATCH_CHARACTERS = 4_000_000;

// More changes at once come from git and not from typing, and keeping their trees would push out those under edit.
const MOST_EDITED = 8;

// The node table of a usual file takes about this many bytes for each character.
const NODE_BYTES_PER_CHARACTER = 3;

interface Pending {
  readonly key: string;
  readonly content: TextContent;
  readonly isMarkdown: boolean;
}

/** Keeps the syntax of each file. All projects share it. */
export class Sources {
  readonly #sources: Cache<string, Pending, Source>;
  /** A file that is parsed on demand counts as work of the latest run. */
  #latestWork: Work | undefined;

  constructor(caches: CacheRegistry) {
    this.#sources = caches.bounded<Pending, Source>({
      name: "sources",
      share: 0.4,
      sizeOf,
      dependencies: {
        // Through a symbolic link, one file can be given under either ending.
        isMarkdown: ({ isMarkdown }) => isMarkdown,
        text: ({ content }) => content.text,
      },
    });
  }

  /** Returns the source of every file that has a text, by key. */
  async parse(files: readonly SnapshotFile[], parser: Parser, context: CheckContext): Promise<Map<string, Source>> {
    this.#latestWork = context.work;
    const sources = new Map<string, Source>();
    const add = (file: Pending, syntax: SyntaxFile): void => {
      const source = { key: file.key, syntax };
      noteContentOf(source, file.content);
      sources.set(file.key, this.#sources.add(file.key, file, context.revision, source));
    };
    const unseen: Pending[] = [];
    const changed: Pending[] = [];
    const markdown: Pending[] = [];
    for (const { path, key, content } of files) {
      if (content.kind !== "text") continue;
      const file = { key, content, isMarkdown: isMarkdownPath(path) };
      const known = this.#sources.find(key, file, context.revision);
      const summary = known === undefined ? context.summaries.ofContent(content, file.isMarkdown) : undefined;
      if (known !== undefined) sources.set(key, known);
      else if (summary !== undefined) add(file, this.#lazySyntax(file, summary.preamble, parser));
      else if (file.isMarkdown) markdown.push(file);
      else (this.#sources.latest(key) === undefined ? unseen : changed).push(file);
    }

    const total = unseen.length + changed.length + markdown.length;
    let done = 0;
    const keep = async (batch: readonly Pending[], syntaxes: readonly SyntaxFile[]): Promise<void> => {
      batch.forEach((file, index) => {
        const syntax = syntaxes[index];
        if (syntax === undefined) throw new Error("the parser left out a file");
        add(file, syntax);
      });
      context.work.filesParsed += batch.length;
      await context.advance({ step: "parsing", done: (done += batch.length), total });
    };

    if (changed.length <= MOST_EDITED) {
      for (const file of changed.splice(0)) await keep([file], [parser.reparse(file.key, file.content.text)]);
    }
    for (const group of [changed, unseen]) {
      for (const batch of batches(group, ({ content }) => content.text)) {
        await keep(
          batch,
          parser.parseAll(
            batch.map(({ content }) => content.text),
            group === changed,
          ),
        );
      }
    }
    for (const file of markdown) {
      await keep([file], [parser.parseMarkdown(file.content.text, this.#sources.latest(file.key) !== undefined)]);
    }
    return sources;
  }

  #lazySyntax({ content: { text }, isMarkdown }: Pending, preamble: Preamble, parser: Parser): LazySyntax {
    return new LazySyntax(text, preamble, isMarkdown, () => {
      if (this.#latestWork !== undefined) this.#latestWork.filesParsed++;
      const [syntax] = isMarkdown ? [parser.parseMarkdown(text, false)] : parser.parseAll([text], false);
      if (syntax === undefined) throw new Error("the parser left out a file");
      return syntax;
    });
  }
}

/** Parses, on all cores, those of the sources that have been left unparsed. */
export async function parseAhead(sources: readonly Source[], parser: Parser, context: CheckContext): Promise<void> {
  const unparsed = sources.flatMap(({ syntax }) =>
    syntax instanceof LazySyntax && !syntax.isParsed && syntax.markdown === undefined ? syntax : [],
  );
  let done = 0;
  for (const batch of batches(unparsed, ({ text }) => text)) {
    const texts = batch.map(({ text }) => text);
    parser.parseAll(texts, false).forEach((syntax, index) => batch[index]?.supply(syntax));
    context.work.filesParsed += batch.length;
    await context.advance({ step: "parsing", done: (done += batch.length), total: unparsed.length });
  }
}

/** Estimates the bytes that a source takes: two for each character, and the node table. */
export function sizeOf({ syntax }: Source): number {
  if (syntax instanceof LazySyntax) return (2 + NODE_BYTES_PER_CHARACTER) * syntax.text.length;
  return 2 * syntax.nodes.text.length + 16 * syntax.nodes.count;
}

function* batches<File>(files: readonly File[], textOf: (file: File) => string): Generator<File[]> {
  let batch: File[] = [];
  let size = 0;
  for (const file of files) {
    batch.push(file);
    size += textOf(file).length;
    if (size < BATCH_CHARACTERS) continue;
    yield batch;
    [batch, size] = [[], 0];
  }
  if (batch.length > 0) yield batch;
}
