import type { Meaning, Observer } from "../../model/observer.ts";
import type { Span } from "../../syntax/source.ts";

/** One occurrence of a name in a source, with what the checker resolved it to. */
export interface Occurrence {
  readonly span: Span;
  readonly meaning: Meaning;
  readonly declares: boolean;
}

/** The key is the offset at which the name starts. */
export type Occurrences = Map<number, Occurrence>;

export function addOccurrence(occurrences: Occurrences, span: Span, meaning: Meaning, declares: boolean): void {
  if (span.end > span.start && !occurrences.has(span.start)) occurrences.set(span.start, { span, meaning, declares });
}

/** Returns an observer that records every name that the checker resolves. */
export function collectorInto(occurrences: Occurrences): Observer {
  return {
    resolved(span, meaning) {
      const declared = meaning.kind === "variable" ? meaning.variable.at : null;
      const declares = declared?.unit.source.syntax.nodes.start(declared.unit.base + declared.node) === span.start;
      addOccurrence(occurrences, span, meaning, declares);
    },
    expects: () => undefined,
  };
}
