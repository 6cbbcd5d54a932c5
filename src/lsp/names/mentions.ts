import type { Meaning, Observer } from "../../model/observer.ts";
import type { Span } from "../../syntax/source.ts";

/** A name in a text, and what the checker takes it for. */
export interface Mention {
  readonly span: Span;
  readonly meaning: Meaning;
  readonly declares: boolean;
}

/** By offset. */
export type Mentions = Map<number, Mention>;

export function addMention(mentions: Mentions, span: Span, meaning: Meaning, declares: boolean): void {
  if (span.end > span.start && !mentions.has(span.start)) mentions.set(span.start, { span, meaning, declares });
}

export function collectorInto(mentions: Mentions): Observer {
  return {
    resolved(span, meaning) {
      const declared = meaning.kind === "variable" ? meaning.variable.at : null;
      const declares = declared?.unit.source.syntax.nodes.start(declared.unit.base + declared.node) === span.start;
      addMention(mentions, span, meaning, declares);
    },
    expects: () => undefined,
  };
}
