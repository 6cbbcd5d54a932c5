// Nodes have their true extents. The reference reports less exactly, and this says where.

import { countBelow } from "../lines.ts";
import type { Extent } from "./lines.ts";

/** How a finding that begins in a part of the file is shown. Outside all regions it is at column 1 of its line. */
export interface Region extends Extent {
  /**
   * - "exact": at its own column.
   * - "caret": likewise, under its line, with one caret.
   * - "whole": at the start of the region.
   */
  readonly style: "exact" | "caret" | "whole";
}

export class Places {
  private readonly regions: readonly Region[];
  private readonly starts: readonly number[];

  /** The regions do not overlap. */
  constructor(regions: readonly Region[]) {
    this.regions = regions.toSorted((a, b) => a.start - b.start);
    this.starts = this.regions.map(({ start }) => start);
  }

  /** The offset at which a finding is reported, or null for column 1 of its line. */
  reportedAt(offset: number): number | null {
    const region = this.regionAt(offset);
    return region === undefined ? null : region.style === "whole" ? region.start : offset;
  }

  isExact(offset: number): boolean {
    return this.regionAt(offset)?.style === "exact";
  }

  showsLine(offset: number): boolean {
    return this.regionAt(offset)?.style === "caret";
  }

  private regionAt(offset: number): Region | undefined {
    const region = this.regions[countBelow(this.starts, offset + 1) - 1];
    return region !== undefined && offset <= region.end ? region : undefined;
  }
}
