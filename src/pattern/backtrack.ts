// Runs any pattern by trying its alternatives in Python's order. Quick on ordinary patterns, exponential at worst.
import { lowerCase } from "./letter-case.ts";
import type { Backreference } from "./pattern.ts";
import type { Instruction, Loop, Program, CharacterRepeat } from "./program.ts";
import { after, before, codeAt, goBack, holds, stepOver } from "./text.ts";

/** 96 MB, and enough for a loop over each character of a 1 MB text. */
const LARGEST_STACK = 24 * 2 ** 20;

/** An entry on the stack is three numbers: an instruction to go back to and two operands, or `UNDO`, a register and its old value. */
const ENTRY = 3;
const UNDO = -1;

const FAILED = -1;
const UNSET = -1;

/** Shared by all matches that need no more, as none of them calls another. */
const SMALL_STACK = new Int32Array(ENTRY * 1024);

/** Null if the match takes more steps than allowed. */
export function backtrack(program: Program, text: string, steps: number): boolean | null {
  const search = new Search(program, text, steps);
  const end = search.matchFrom(program.start, 0);
  return search.steps < 0 ? null : end !== FAILED;
}

class Search {
  /** Once this is negative, every attempt fails at once and the result means nothing. */
  steps: number;
  private readonly instructions: readonly Instruction[];
  private readonly text: string;
  private readonly registers: number[];
  private stack = SMALL_STACK;
  private top = 0;
  private position = 0;

  constructor(program: Program, text: string, steps: number) {
    this.instructions = program.instructions;
    this.text = text;
    this.steps = steps;
    this.registers = new Array<number>(program.registers).fill(UNSET);
  }

  /** Where the first match ends, or `FAILED`. */
  matchFrom(start: number, position: number): number {
    const base = this.top;
    this.position = position;
    for (let at = start; --this.steps >= 0;) {
      const instruction = this.instructions[at];
      if (instruction === undefined) break;
      if (instruction.op === "accept") return this.position;
      at = this.execute(instruction, at);
      if (at === FAILED) at = this.takeAlternative(base);
      if (at === FAILED) break;
    }
    return FAILED;
  }

  /** The instruction to go on with, or `FAILED`. */
  private execute(instruction: Exclude<Instruction, { op: "accept" }>, at: number): number {
    const { text, position } = this;
    switch (instruction.op) {
      case "character":
        return this.moveTo(stepOver(instruction.test, text, position), instruction.next);
      case "run":
        return this.run(instruction, at);
      case "split":
        this.push(at, position, 0);
        return instruction.next;
      case "enter-loop":
        this.set(instruction.register, 0);
        this.set(instruction.register + 1, UNSET);
        return instruction.next;
      case "loop":
        return this.loop(instruction, at);
      case "save":
        this.set(instruction.register, position);
        return instruction.next;
      case "assert":
        return holds(instruction.assertion, text, position) ? instruction.next : FAILED;
      case "look": {
        this.steps -= Math.min(instruction.behind, position);
        const start = goBack(text, position, instruction.behind);
        const found = start >= 0 && this.matchOnce(instruction.body, start) !== FAILED;
        return found === instruction.negated ? FAILED : this.moveTo(position, instruction.next);
      }
      case "atomic":
        return this.moveTo(this.matchOnce(instruction.body, position), instruction.next);
      case "again":
        return this.moveTo(this.stepOverGroup(instruction.register, instruction.ignoreCase), instruction.next);
      case "if-set":
        return this.get(instruction.register) === UNSET ? instruction.other : instruction.next;
    }
  }

  private run({ test, least, most, next }: CharacterRepeat, at: number): number {
    let { position } = this;
    let shortest = position;
    let count = 0;
    while (count < most) {
      const further = stepOver(test, this.text, position);
      if (further === FAILED) break;
      position = further;
      if (++count === least) shortest = position;
    }
    this.steps -= count;
    if (count < least) return FAILED;
    if (count > least) this.push(at, position, shortest);
    return this.moveTo(position, next);
  }

  private loop(loop: Loop, at: number): number {
    const rounds = this.get(loop.register);
    if (rounds < loop.least) {
      this.set(loop.register, rounds + 1);
      return loop.body;
    }
    // An optional round that matched nothing counts, but is the last.
    if (rounds >= loop.most || this.get(loop.register + 1) === this.position) return loop.next;
    this.push(at, this.position, 0);
    return loop.lazy ? loop.next : this.optionalRound(loop);
  }

  private optionalRound(loop: Loop): number {
    if (loop.most !== Infinity) this.set(loop.register, this.get(loop.register) + 1);
    this.set(loop.register + 1, this.position);
    return loop.body;
  }

  private stepOverGroup(register: number, ignoreCase: Backreference["ignoreCase"]): number {
    const { text } = this;
    const end = this.get(register + 1);
    if (end === UNSET) return FAILED;
    const ascii = ignoreCase === "ascii";
    let { position } = this;
    for (let source = this.get(register); source < end; source = after(text, source)) {
      this.steps--;
      const wanted = codeAt(text, source);
      const found = codeAt(text, position);
      if (wanted !== found && (ignoreCase === "no" || lowerCase(wanted, ascii) !== lowerCase(found, ascii)))
        return FAILED;
      position = after(text, position);
    }
    return position;
  }

  /** Goes back to the latest choice above `base`, and gives the instruction that its other branch starts with. */
  private takeAlternative(base: number): number {
    while (this.top > base) {
      this.top -= ENTRY;
      const at = this.stack[this.top] ?? UNDO;
      const first = this.stack[this.top + 1] ?? 0;
      const second = this.stack[this.top + 2] ?? 0;
      const choice = at === UNDO ? undefined : this.instructions[at];
      switch (choice?.op) {
        case "split":
          return this.moveTo(first, choice.other);
        case "run":
          this.position = before(this.text, first);
          if (this.position > second) this.push(at, this.position, second);
          return choice.next;
        case "loop":
          this.position = first;
          return choice.lazy ? this.optionalRound(choice) : choice.next;
        default:
          this.registers[first] = second;
      }
    }
    return FAILED;
  }

  /** Like `matchFrom`, but a later failure will not come back for the other ways to match. */
  private matchOnce(start: number, position: number): number {
    const base = this.top;
    const end = this.matchFrom(start, position);
    const { stack, top } = this;
    this.top = base;
    for (let entry = base; entry < top; entry += ENTRY) {
      if (stack[entry] === UNDO) this.push(UNDO, stack[entry + 1] ?? 0, stack[entry + 2] ?? 0);
      this.steps--;
    }
    return end;
  }

  private moveTo(position: number, next: number): number {
    if (position === FAILED) return FAILED;
    this.position = position;
    return next;
  }

  private get(register: number): number {
    return this.registers[register] ?? UNSET;
  }

  private set(register: number, value: number): void {
    this.push(UNDO, register, this.get(register));
    this.registers[register] = value;
  }

  private push(at: number, first: number, second: number): void {
    if (this.top === this.stack.length) {
      if (this.top >= LARGEST_STACK) {
        this.steps = -1;
        return;
      }
      const larger = new Int32Array(2 * this.top);
      larger.set(this.stack);
      this.stack = larger;
    }
    this.stack[this.top++] = at;
    this.stack[this.top++] = first;
    this.stack[this.top++] = second;
  }
}
