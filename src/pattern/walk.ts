import type { Pattern } from "./pattern.ts";

export function partsOf(pattern: Pattern): readonly Pattern[] {
  switch (pattern.kind) {
    case "sequence":
      return pattern.items;
    case "choice":
      return pattern.options;
    case "if-group":
      return [pattern.yes, pattern.no];
    case "repeat":
    case "group":
    case "lookaround":
    case "atomic":
      return [pattern.body];
    case "characters":
    case "anchor":
    case "word-boundary":
    case "backreference":
      return [];
  }
}

/** Visits a pattern and then, in source order, all that is inside it. */
export function walk(pattern: Pattern, visit: (part: Pattern) => void): void {
  visit(pattern);
  for (const part of partsOf(pattern)) walk(part, visit);
}
