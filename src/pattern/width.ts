import type { Pattern } from "./pattern.ts";

/** The width of a pattern is the minimum and maximum number of code points that it can match. */
export type Width = readonly [min: number, max: number];

export function widthOf(pattern: Pattern, groupWidths: ReadonlyMap<number, Width>): Width {
  const widths = (parts: readonly Pattern[]): Width[] => parts.map((part) => widthOf(part, groupWidths));
  switch (pattern.kind) {
    case "characters":
      return [1, 1];
    case "anchor":
    case "word-boundary":
    case "lookaround":
      return [0, 0];
    case "group":
      return groupWidths.get(pattern.index) ?? widthOf(pattern.body, groupWidths);
    case "atomic":
      return widthOf(pattern.body, groupWidths);
    case "backreference":
      return groupWidths.get(pattern.index) ?? [0, Infinity];
    case "sequence":
      return widths(pattern.items).reduce((a, b) => [a[0] + b[0], a[1] + b[1]], [0, 0]);
    case "choice":
      return widths(pattern.options).reduce(either);
    case "if-group":
      return widths([pattern.yes, pattern.no]).reduce(either);
    case "repeat": {
      const [min, max] = widthOf(pattern.body, groupWidths);
      return [times(min, pattern.min), times(max, pattern.max ?? Infinity)];
    }
  }
}

function either(a: Width, b: Width): Width {
  return [Math.min(a[0], b[0]), Math.max(a[1], b[1])];
}

function times(a: number, b: number): number {
  return a === 0 || b === 0 ? 0 : a * b;
}
