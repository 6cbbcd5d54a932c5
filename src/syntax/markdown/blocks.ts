// Groups the lines after the preamble into sections, records and runs of ordinary TRLC.

import type { SyntaxDiagnostic } from "../../diagnostics/diagnostic.ts";
import { hashes, type Layout, layoutOf } from "./layout.ts";
import { type Extent, type Line, textOf, titleOf } from "./lines.ts";
import { nameError } from "./names.ts";
import { type Output, SECOND_PACKAGE } from "./preamble.ts";
import { headerError, isDelimiter, rowOf, surplusCellsWarning, unusableRowError } from "./rows.ts";
import { swallowedObjects } from "./swallowed.ts";

export type Block = Section | RecordBlock | TrlcLines | Broken;

export interface Section {
  readonly kind: "section";
  readonly heading: Line;
}

export interface RecordBlock extends Extent {
  readonly kind: "record";
  readonly name: Extent;
  readonly type: Extent;
  readonly members: readonly (Member | TrlcLines | Broken)[];
}

/** A component's value, given as a table row or as a text field under a heading. */
interface Member {
  readonly kind: "cell" | "text";
  readonly key: Extent;
  readonly value: Extent;
}

/** A run: consecutive lines of ordinary TRLC. */
export interface TrlcLines extends Extent {
  readonly kind: "run";
  /** The offset of the next line that is not blank. */
  readonly next: number;
}

interface Broken {
  readonly kind: "broken";
  readonly syntaxError: SyntaxDiagnostic;
}

export function blocksOf(lines: readonly Line[], from: number, output: Output): Block[] {
  return new BlockReader(lines, from, output).read();
}

class BlockReader {
  readonly #blocks: Block[] = [];
  readonly #lines: readonly Line[];
  readonly #layout: Layout;
  readonly #output: Output;
  readonly #text: string;
  #index: number;

  constructor(lines: readonly Line[], from: number, output: Output) {
    this.#lines = lines;
    this.#index = from;
    this.#output = output;
    this.#text = output.table.text;
    this.#layout = layoutOf(this.#text, lines);
  }

  read(): Block[] {
    for (let line; (line = this.#lines[this.#index++]) !== undefined;) {
      if (line.level === this.#layout.section) this.#blocks.push({ kind: "section", heading: line });
      else if (line.level === this.#layout.object) this.#record(line);
      else if (line.level === this.#layout.field) this.#strayField(line);
      else if (line.kind === "row") this.#blocks.push(this.#strayTable(line));
      else if (line.kind !== "rule") this.#blocks.push(this.#other(line));
    }
    return this.#blocks;
  }

  #record(heading: Line): void {
    const text = this.#text;
    const blocks = this.#blocks;
    const members: RecordBlock["members"][number][] = [];
    let type: Extent | undefined;
    let columns: number | undefined;
    for (let line; (line = this.#take((next) => !this.#closesRecord(next))) !== undefined;) {
      if (line.level === this.#layout.field) {
        members.push(this.#field(line, type === undefined));
      } else if (line.kind !== "row") {
        // The object begins at its type row, so a TRLC line before that row is outside the object.
        (type === undefined ? blocks : members).push(this.#other(line));
      } else if (columns === undefined) {
        columns = Math.max(2, rowOf(text, line).cells.length);
        this.#report("error", headerError(text, line, this.#lines[this.#index]));
      } else if (!isDelimiter(text, line)) {
        const member = this.#row(line, columns);
        if (member === null) continue;
        if (type === undefined && textOf(text, member.key) === "type") type = member.value;
        else members.push(member);
      }
    }

    const name = titleOf(text, heading);
    const syntaxError = this.#headingError(heading, name, "an object");
    if (syntaxError !== null) {
      blocks.push({ kind: "broken", syntaxError });
    } else if (type === undefined) {
      const message = "this object has no row '| type | ... |' under the header of its table, so it is left out";
      this.#report("error", { ...name, code: "missing-type-row", message });
    } else if (type.start === type.end) {
      blocks.push({
        kind: "broken",
        syntaxError: { ...name, code: "missing-type-row", message: "the type row of this object names no type" },
      });
    } else {
      blocks.push({ kind: "record", start: heading.start, end: this.#lastEnd(), name, type, members });
    }
  }

  #row(line: Line, columns: number): Member | null {
    const row = rowOf(this.#text, line);
    const [key, value] = row.cells;
    if (key === undefined || value === undefined || key.start === key.end) {
      this.#report("error", unusableRowError(line, row));
      return null;
    }
    this.#report("warning", surplusCellsWarning(this.#text, line, row, columns));
    return { kind: "cell", key, value };
  }

  #field(heading: Line, endsAtRow: boolean): Member | Broken {
    const first = this.#index;
    const start = this.#skip((line) => !this.#closesField(line) && !(endsAtRow && line.kind === "row")) ?? heading.end;
    for (const warning of swallowedObjects(this.#text, this.#lines.slice(first, this.#index), this.#layout)) {
      this.#output.diagnostics.push(warning);
    }
    const key = titleOf(this.#text, heading);
    const syntaxError = this.#headingError(heading, key, "a component");
    if (syntaxError !== null) return { kind: "broken", syntaxError };
    const value = { start, end: this.#lastEnd(), style: "whole" } as const;
    if (value.start < value.end) this.#output.regions.push(value);
    return { kind: "text", key, value };
  }

  #strayField({ start, end }: Line): void {
    this.#skip((line) => !this.#closesField(line));
    const message = `this text field belongs to no object; ${this.#whereMembersStand()}`;
    this.#report("error", { start, end, code: "misplaced-text", message });
  }

  #strayTable({ start, end }: Line): Broken {
    this.#skip(({ kind }) => kind === "row");
    const message = `this table belongs to no object; ${this.#whereMembersStand()}`;
    return { kind: "broken", syntaxError: { start, end, code: "misplaced-text", message } };
  }

  #other({ start, end, level }: Line): TrlcLines | Broken {
    if (level > 0) {
      const tooDeep = `a heading deeper than ${hashes(this.#layout.field)} can only stand in a text field`;
      const message = level === 1 ? SECOND_PACKAGE : tooDeep;
      return { kind: "broken", syntaxError: { start, end, code: "invalid-heading", message } };
    }
    this.#skip(({ kind }) => kind === "other");
    this.#output.regions.push({ start, end: this.#lastEnd(), style: "exact" });
    return { kind: "run", start, end: this.#lastEnd(), next: this.#lines[this.#index]?.start ?? this.#text.length };
  }

  #whereMembersStand(): string {
    return `it must follow a ${hashes(this.#layout.object)} heading, with no <hr> between`;
  }

  #closesRecord({ kind, level }: Line): boolean {
    return kind === "rule" || level === this.#layout.section || level === this.#layout.object;
  }

  #closesField(line: Line): boolean {
    return this.#closesRecord(line) || line.level === this.#layout.field;
  }

  #headingError({ start, end }: Line, name: Extent, what: string): SyntaxDiagnostic | null {
    const syntaxError = nameError(this.#text, name, what);
    if (syntaxError !== null) this.#output.regions.push({ start, end, style: "caret" });
    return syntaxError;
  }

  #report(kind: "error" | "warning", syntaxError: SyntaxDiagnostic | null): void {
    if (syntaxError !== null) this.#output.diagnostics.push({ kind, ...syntaxError });
  }

  #take(wanted: (line: Line) => boolean): Line | undefined {
    const line = this.#lines[this.#index];
    if (line === undefined || !wanted(line)) return undefined;
    this.#index++;
    return line;
  }

  /** Takes lines while they are wanted, and gives the start of the first. */
  #skip(wanted: (line: Line) => boolean): number | undefined {
    const first = this.#take(wanted);
    while (this.#take(wanted) !== undefined);
    return first?.start;
  }

  #lastEnd(): number {
    return this.#lines[this.#index - 1]?.end ?? 0;
  }
}
