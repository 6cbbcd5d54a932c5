// Chooses the fixes that can be applied together in one round.

import { type Diagnostic, fileEditsOf, type Fix, type TextEdit } from "../diagnostics/diagnostic.ts";
import { applyEdits } from "../edit/text-edits.ts";
import type { Analysis } from "../engine/engine.ts";
import { groupBy } from "../model/group-by.ts";
import { countWhile } from "../syntax/binary-search.ts";
import { commentsIn } from "../syntax/comments.ts";
import type { Nodes } from "../syntax/nodes.ts";
import type { Parser } from "../syntax/parser.ts";
import { memoize } from "../engine/cache/memoize.ts";
import type { ChosenFix } from "./fix-guard.ts";

export interface FixSettings {
  /** Whether to apply the fixes that are not safe too. */
  readonly unsafe: boolean;
  /** Whether the file with this key may be changed. */
  readonly canWrite: (key: string) => boolean;
}

/** Returns the first fix of a diagnostic that the settings allow. */
export function allowedFix(diagnostic: Diagnostic, { unsafe, canWrite }: FixSettings): Fix | undefined {
  if (diagnostic.followOn === true) return undefined;
  return diagnostic.fixes?.find(
    (fix) =>
      (fix.safe === true || (unsafe && fix.hasPlaceholders !== true)) &&
      fileEditsOf(diagnostic, fix).every(({ source }) => canWrite(source.key)),
  );
}

/** Lists the files in which some text could not be read. An import that seems unused may be needed there. */
export function partlyReadFiles({ diagnostics }: Analysis): Set<string> {
  return new Set(
    diagnostics.flatMap((each) =>
      !("path" in each) && each.kind === "error" && each.span.source.syntax.markdown !== undefined
        ? each.span.source.key
        : [],
    ),
  );
}

/**
 * Errors are mended first and the layout last, so that each round is judged by one standard. Of fixes whose edits touch,
 * the first is taken and the others wait for the next round.
 */
export function nextRound<Candidate extends ChosenFix>(candidates: readonly Candidate[]): Candidate[] {
  const stageOf = ({ diagnostic }: ChosenFix): number =>
    diagnostic.kind === "error" ? 0 : diagnostic.code === "unformatted" ? 2 : 1;
  const stage = candidates.reduce((least, each) => Math.min(least, stageOf(each)), Infinity);
  const taken = new Map<string, TextEdit[]>();
  return candidates.filter((candidate) => {
    if (stageOf(candidate) !== stage) return false;
    const files = fileEditsOf(candidate.diagnostic, candidate.fix);
    if (files.some(({ source, edits }) => edits.some((edit) => touchesAny(taken.get(source.key) ?? [], edit))))
      return false;
    for (const { source, edits } of files) {
      const sorted = taken.get(source.key) ?? [];
      for (const edit of edits) sorted.splice(countBefore(sorted, edit), 0, edit);
      taken.set(source.key, sorted);
    }
    return true;
  });
}

function countBefore(sorted: readonly TextEdit[], { start }: TextEdit): number {
  return countWhile(sorted.length, (index) => (sorted[index]?.end ?? 0) < start);
}

function touchesAny(sorted: readonly TextEdit[], edit: TextEdit): boolean {
  return (sorted[countBefore(sorted, edit)]?.start ?? Infinity) <= edit.end;
}

const commentsOf = memoize(commentsIn);

/** Whether some comment of an edited file would be in none of the edited files afterwards. */
export function losesComment({ diagnostic, fix }: ChosenFix, parser: Parser): boolean {
  const files = fileEditsOf(diagnostic, fix);
  const touchesComment = files.some(({ source, edits }) => {
    const comments = commentsOf(source.syntax.nodes);
    return edits.some(({ start, end }) => {
      const next = comments[countWhile(comments.length, (index) => (comments[index]?.end ?? 0) <= start)];
      return next !== undefined && next.start < end;
    });
  });
  if (!touchesComment) return false;

  const textsOf = (nodes: Nodes): string[] => commentsOf(nodes).map(({ start, end }) => nodes.text.slice(start, end));
  const kept = files.flatMap(({ source: { syntax }, edits }) => {
    const text = applyEdits(syntax.nodes.text, edits);
    return textsOf((syntax.markdown === undefined ? parser.parse(text) : parser.parseMarkdown(text, false)).nodes);
  });
  return files.some(({ source }) => {
    const remaining = groupBy(kept, (text) => text);
    return textsOf(source.syntax.nodes).some((text) => remaining.get(text)?.pop() === undefined);
  });
}
