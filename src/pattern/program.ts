// Turns a pattern into the instructions that backtrack.ts runs.
import type { Anchor, Backreference, Pattern, Repeat, WordBoundary } from "./pattern.ts";
import { type CharacterTest, characterTest } from "./text.ts";
import { walk } from "./walk.ts";

export interface Program {
  readonly instructions: readonly Instruction[];
  readonly start: number;
  readonly registers: number;
}

/** `next`, `other` and `body` are indices of instructions. A group has two registers: where it starts and ends. */
export type Instruction =
  | { readonly op: "accept" }
  | { readonly op: "character"; readonly test: CharacterTest; readonly next: number }
  | CharacterRepeat
  | { readonly op: "split"; readonly next: number; readonly other: number }
  | { readonly op: "enter-loop"; readonly register: number; readonly next: number }
  | Loop
  | { readonly op: "save"; readonly register: number; readonly next: number }
  | { readonly op: "assert"; readonly assertion: Anchor | WordBoundary; readonly next: number }
  | {
      readonly op: "look";
      readonly body: number;
      readonly behind: number;
      readonly negated: boolean;
      readonly next: number;
    }
  | { readonly op: "atomic"; readonly body: number; readonly next: number }
  | {
      readonly op: "backreference";
      readonly register: number;
      readonly ignoreCase: Backreference["ignoreCase"];
      readonly next: number;
    }
  | { readonly op: "if-set"; readonly register: number; readonly next: number; readonly other: number };

/** A greedy repeat of one character needs only one entry on the backtracking stack, however long it gets. */
export interface CharacterRepeat {
  readonly op: "repeat-character";
  readonly test: CharacterTest;
  readonly min: number;
  readonly max: number;
  readonly next: number;
}

/** A loop's two registers hold the number of iterations so far, and where the last optional iteration began. */
export interface Loop {
  readonly op: "loop";
  readonly register: number;
  readonly min: number;
  readonly max: number;
  readonly lazy: boolean;
  readonly body: number;
  readonly next: number;
}

const ACCEPT = 0;

export function buildProgram(whole: Pattern): Program {
  const instructions: Instruction[] = [{ op: "accept" }];
  const add = (instruction: Instruction): number => instructions.push(instruction) - 1;

  // Only groups that are referred to need to capture.
  const groupRegisters = new Map<number, number>();
  walk(whole, (part) => {
    const refers = part.kind === "backreference" || part.kind === "if-group";
    if (refers && !groupRegisters.has(part.index)) groupRegisters.set(part.index, 2 * groupRegisters.size);
  });
  let registers = 2 * groupRegisters.size;

  function build(pattern: Pattern, next: number): number {
    switch (pattern.kind) {
      case "characters":
        return add({ op: "character", test: characterTest(pattern.set), next });
      case "sequence":
        return pattern.items.reduceRight((rest, item) => build(item, rest), next);
      case "choice":
        return pattern.options
          .map((option) => build(option, next))
          .reduceRight((other, option) => add({ op: "split", next: option, other }));
      case "repeat":
        return buildRepeat(pattern, next);
      case "group": {
        const register = groupRegisters.get(pattern.index);
        if (register === undefined) return build(pattern.body, next);
        const body = build(pattern.body, add({ op: "save", register: register + 1, next }));
        return add({ op: "save", register, next: body });
      }
      case "anchor":
      case "word-boundary":
        return add({ op: "assert", assertion: pattern, next });
      case "lookaround":
        return add({
          op: "look",
          body: build(pattern.body, ACCEPT),
          behind: pattern.behind,
          negated: pattern.negated,
          next,
        });
      case "atomic":
        return add({ op: "atomic", body: build(pattern.body, ACCEPT), next });
      case "backreference":
        return add({
          op: "backreference",
          register: groupRegisters.get(pattern.index) ?? 0,
          ignoreCase: pattern.ignoreCase,
          next,
        });
      case "if-group": {
        const register = (groupRegisters.get(pattern.index) ?? 0) + 1;
        return add({ op: "if-set", register, next: build(pattern.yes, next), other: build(pattern.no, next) });
      }
    }
  }

  function buildRepeat({ body, min, max: bound, lazy }: Repeat, next: number): number {
    const max = bound ?? Infinity;
    if (body.kind === "characters" && !lazy)
      return add({ op: "repeat-character", test: characterTest(body.set), min, max, next });
    const register = registers;
    registers += 2;
    // The body leads back to the loop, which therefore needs its index first.
    const loop = add({ op: "accept" });
    instructions[loop] = { op: "loop", register, min, max, lazy, body: build(body, loop), next };
    return add({ op: "enter-loop", register, next: loop });
  }

  const start = build(whole, ACCEPT);
  return { instructions, start, registers };
}
