import type { Content } from "../../syntax/content.ts";
import type { SyntaxFile } from "../../syntax/file.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Source } from "../../syntax/source.ts";
import { Memo } from "../cache/memo.ts";
import type { CheckContext } from "../context.ts";
import type { SnapshotFile } from "../snapshot.ts";

// Enough to keep all cores busy, and little enough that progress shows and an unwanted run ends soon.
const BATCH_CHARACTERS = 4_000_000;

// More changes at once come from git and not from typing, and keeping their trees would push out those under edit.
const MOST_EDITED = 8;

interface Parsed {
  readonly source: Source;
  /** Those known to hold this text, which spares comparing it. */
  readonly contents: WeakSet<Content>;
}

interface Pending {
  readonly key: string;
  readonly content: Content;
  readonly text: string;
}

/** The syntax of each file. All projects share it. */
export class Sources {
  readonly memo: Memo<Parsed>;

  constructor(bytes: number) {
    this.memo = new Memo(bytes, ({ source }) => sizeOf(source));
  }

  /** By key, for every file that has a text. */
  async parse(files: readonly SnapshotFile[], parser: Parser, context: CheckContext): Promise<Map<string, Source>> {
    const sources = new Map<string, Source>();
    const unseen: Pending[] = [];
    const changed: Pending[] = [];
    const markdown: Pending[] = [];
    for (const { path, key, content } of files) {
      if (content.kind !== "text") continue;
      const { text } = content;
      // Through a symbolic link, one file can be given under either ending.
      const isMarkdown = path.endsWith(".trlc.md");
      const isAlike = ({ syntax }: Source): boolean => isMarkdown === (syntax.markdown !== undefined);
      const known =
        this.memo.find(key, ({ contents, source }) => contents.has(content) && isAlike(source)) ??
        this.memo.find(key, ({ source }) => source.syntax.nodes.text === text && isAlike(source));
      known?.contents.add(content);
      if (known !== undefined) sources.set(key, known.source);
      else if (isMarkdown) markdown.push({ key, content, text });
      else (this.memo.latest(key) === undefined ? unseen : changed).push({ key, content, text });
    }

    const total = unseen.length + changed.length + markdown.length;
    let done = 0;
    const keep = async (batch: readonly Pending[], syntaxes: readonly SyntaxFile[]): Promise<void> => {
      batch.forEach(({ key, content }, index) => {
        const syntax = syntaxes[index];
        if (syntax === undefined) throw new Error("the parser left out a file");
        sources.set(key, this.memo.add(key, { source: { key, syntax }, contents: new WeakSet([content]) }).source);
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
      await keep([file], [parser.parseMarkdown(file.text, this.memo.latest(file.key) !== undefined)]);
    }
    return sources;
  }
}

/** Roughly: two bytes for each character, and the node table. */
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
