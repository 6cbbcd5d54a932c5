// Says what each name in a file stands for, so that an editor can colour what the syntax alone does not tell apart.

import type { Meaning } from "../model/observer.ts";
import type { Span } from "../syntax/source.ts";
import { type FileSemantics, regionAt } from "./names/semantics.ts";
import type { SymbolKind } from "./symbol-kind.ts";

export type HighlightKind = SymbolKind | "package" | "variable";

export interface Highlight {
  readonly span: Span;
  readonly kind: HighlightKind;
  readonly declares: boolean;
}

/** Lists the names that overlap a range, in the order of the text. A builtin or unknown name is left out. */
export function highlights(located: FileSemantics, range: Pick<Span, "start" | "end">): Highlight[] {
  const byStart = new Map<number, Highlight>();
  for (let offset = range.start; offset < range.end;) {
    const { occurrences, end } = regionAt(located, offset);
    for (const { span, meaning, declares } of occurrences.values()) {
      const kind = span.end > range.start && span.start < range.end ? kindOf(located, meaning) : undefined;
      if (kind !== undefined) byStart.set(span.start, { span, kind, declares });
    }
    // Each declaration of a model gives the names of the whole file, so one is enough.
    const isDone =
      located.file.kind === "model" && occurrences === located.models.files.get(located.file.source.key)?.occurrences;
    offset = isDone ? range.end : Math.max(end, offset + 1);
  }
  return [...byStart.values()].sort((a, b) => a.span.start - b.span.start);
}

function kindOf({ project, models }: FileSemantics, meaning: Meaning): HighlightKind | undefined {
  switch (meaning.kind) {
    case "member":
      return (
        models.types.get(`${meaning.package}.${meaning.name}`)?.kind ??
        (project.findObject(meaning.package, meaning.name) && "object")
      );
    case "package":
      return models.packageIndex.names.has(meaning.name) ? "package" : undefined;
    case "union field":
      return "component";
    default:
      return meaning.kind;
  }
}
