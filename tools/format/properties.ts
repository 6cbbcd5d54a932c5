// What formatting must never change, tested with the real parser and checker.

import assert from "node:assert/strict";
import { baselineKeyOf } from "../../src/engine/baseline.ts";
import { Engine } from "../../src/engine/engine.ts";
import { pairsOf } from "../../src/engine/filter.ts";
import { DEFAULT_OPTIONS, type SnapshotFile } from "../../src/engine/snapshot.ts";
import { formatText, isFormattable } from "../../src/format/format.ts";
import type { Style } from "../../src/format/style.ts";
import { dumpObjects } from "../../src/report/api-dump.ts";
import { dumpModel } from "../../src/report/model-dump.ts";
import type { Nodes } from "../../src/syntax/nodes.ts";
import { Parser } from "../../src/syntax/parser.ts";

export interface Counts {
  formatted: number;
  refused: number;
}

/** Formats the files of one project, and throws if a second run changes them or if they mean something else. */
export async function assertFormattingIsSound(
  files: readonly SnapshotFile[],
  style: Style,
  counts: Counts,
): Promise<void> {
  const parser = await Parser.load();
  const refused: string[] = [];
  const formatted = files.map((file): SnapshotFile => {
    const { path, content } = file;
    if (content.kind !== "text" || !isFormattable(path)) return file;
    const result = formatText(content.text, parser, style);
    const input = `${path}, in ${JSON.stringify(style)}:\n${content.text.slice(0, 20_000)}`;
    if (result.kind === "refused") {
      assert.doesNotMatch(result.error.message, /bug/, `at offset ${result.error.start} of ${input}`);
      refused.push(path);
      return file;
    }
    counts.formatted++;
    const again = formatText(result.text, parser, style);
    assert.equal(again.kind === "formatted" ? again.text : again.error.message, result.text);
    const [before, after] = parser.parseAll([content.text, result.text], false).map(({ nodes }) => partsOf(nodes));
    assert.deepEqual(after, before, `the tokens or comments differ for ${input}`);
    return { ...file, content: { kind: "text", text: result.text } };
  });
  counts.refused += refused.length;

  const [before, after] = [await meaningOf(files), await meaningOf(formatted)];
  assert.deepEqual(after, before);
  for (const path of refused) {
    // A file that is not read to its end, because of an error elsewhere, may keep its own error to itself.
    assert.ok(
      before.hasError || before.keys.some((key) => key.includes("unclosed-comment")),
      `${path} is sound, but was refused`,
    );
  }
}

const COMMENT = /\/\/[^\n]*|\/(?=\*)[^]*?\*\//g;

/** The imports may be in any order, and so may the comments among them. */
function partsOf(nodes: Nodes): { preamble: string[]; body: string[]; bodyComments: string[]; comments: string[] } {
  const parts = {
    preamble: [] as string[],
    body: [] as string[],
    bodyComments: [] as string[],
    comments: [] as string[],
  };
  let bodyStart = 0;
  while (["package_indication", "import_clause"].includes(nodes.kind(bodyStart))) {
    parts.preamble.push(nodes.tokensText(bodyStart, nodes.next(bodyStart)));
    bodyStart = nodes.next(bodyStart);
  }
  let from = 0;
  for (let node = 0; node <= nodes.count; node++) {
    const isEnd = node === nodes.count;
    if (!isEnd && (!nodes.isToken(node) || nodes.isEmpty(node))) continue;
    for (const comment of nodes.text.slice(from, isEnd ? undefined : nodes.start(node)).match(COMMENT) ?? []) {
      (parts.body.length > 0 ? parts.bodyComments : parts.comments).push(comment.trimEnd());
    }
    if (!isEnd && node >= bodyStart) parts.body.push(nodes.textOf(node));
    from = nodes.end(node);
  }
  parts.preamble.sort();
  parts.comments.sort();
  return parts;
}

/** The keys are those of a baseline, so equal keys also show that a baseline and each `trlc-allow` hold as before. */
async function meaningOf(
  files: readonly SnapshotFile[],
): Promise<{ keys: string[]; dumps: unknown; hasError: boolean }> {
  const options = { ...DEFAULT_OPTIONS, staged: false, exhaustive: true };
  const analysis = await new Engine().check({ project: "", files }, options);
  const { project, report } = analysis;
  const keys = pairsOf(analysis).map(({ diagnostic, reported }) =>
    JSON.stringify([reported.file, baselineKeyOf(diagnostic, reported, project, null) ?? reported.code]),
  );
  const hasError = report.diagnostics.some(({ kind }) => kind === "error");
  const objects = hasError ? null : dumpObjects([project]);
  return {
    keys: keys.sort(),
    dumps: objects && [objects.kind === "dump" && objects.text, dumpModel(project)],
    hasError,
  };
}
