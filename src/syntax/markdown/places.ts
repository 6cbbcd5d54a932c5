// Says where a diagnostic in a Markdown file is reported. Nodes have their true extents, but the output follows the
// reference implementation, whose columns are less exact.

import { countBelow } from "../lines.ts";
import type { Extent } from "./lines.ts";

/** Says how a diagnostic that begins in this part of the file is shown. Outside all regions it is shown at column 1. */
export interface Region extends Extent {
  /**
   * - "exact": at its own column.
   * - "caret": at its own column, with the source line and one caret under it.
   * - "whole": at the start of the region.
   */
  readonly style: "exact" | "caret" | "whole";
}

export class Places {
  readonly #regions: readonly Region[];
  readonly #starts: readonly number[];
  readonly #exceptions: ReadonlySet<number>;

  /** The regions must not overlap. The `exceptions` are offsets that are reported exactly, in whatever region. */
  constructor(regions: readonly Region[], exceptions: readonly number[]) {
    this.#exceptions = new Set(exceptions);
    this.#regions = regions.toSorted((a, b) => a.start - b.start);
    this.#starts = this.#regions.map(({ start }) => start);
  }

  /** Returns the offset at which a diagnostic is reported, or null for column 1 of its line. */
  reportedAt(offset: number): number | null {
    if (this.#exceptions.has(offset)) return offset;
    const region = this.#regionAt(offset);
    return region === undefined ? null : region.style === "whole" ? region.start : offset;
  }

  isExact(offset: number): boolean {
    return this.#regionAt(offset)?.style === "exact";
  }

  showsLine(offset: number): boolean {
    return this.#regionAt(offset)?.style === "caret";
  }

  #regionAt(offset: number): Region | undefined {
    const region = this.#regions[countBelow(this.#starts, offset + 1) - 1];
    return region !== undefined && offset <= region.end ? region : undefined;
  }
}
