// Matches any pattern by backtracking through its alternatives in Python's order. Backtracking is quick on ordinary
// patterns, and exponential at worst.
import { lowerCase } from "./letter-case.ts";
import type { Backreference } from "./pattern.ts";
import type { Instruction, Loop, Program, CharacterRepeat } from "./program.ts";
import { after, before, codeAt, goBack, holds, stepOver } from "./text.ts";

/** The largest stack takes 96 MB, which is enough for a loop over each character of a 1 MB text. */
const MAX_STACK_SIZE = 24 * 2 ** 20;

/** An entry on the stack is three numbers: an instruction to go back to and two operands, or `UNDO`, a register and its old value. */
const ENTRY_SIZE = 3;
const UNDO = -1;

const FAILED = -1;
const UNSET = -1;

/** All matches start on this one stack, which is safe because no match runs inside another. */
const SMALL_STACK = new Int32Array(ENTRY_SIZE * 1024);

/** Tells whether the start of the text matches. Returns null if the match takes more steps than allowed. */
export function backtrack(program: Program, text: string, steps: number): boolean | null {
  const search = new Backtracker(program, text, steps);
  const end = search.matchFrom(program.start, 0);
  return search.steps < 0 ? null : end !== FAILED;
}

class Backtracker {
  /** Once the number of steps left is negative, every attempt fails at once and the result means nothing. */
  steps: number;
  readonly #instructions: readonly Instruction[];
  readonly #text: string;
  readonly #registers: number[];
  #stack = SMALL_STACK;
  #top = 0;
  #position = 0;

  constructor(program: Program, text: string, steps: number) {
    this.#instructions = program.instructions;
    this.#text = text;
    this.steps = steps;
    this.#registers = new Array<number>(program.registers).fill(UNSET);
  }

  /** Returns the position where the first match ends, or `FAILED`. */
  matchFrom(start: number, position: number): number {
    const base = this.#top;
    this.#position = position;
    for (let at = start; --this.steps >= 0;) {
      const instruction = this.#instructions[at];
      if (instruction === undefined) break;
      if (instruction.op === "accept") return this.#position;
      at = this.#execute(instruction, at);
      if (at === FAILED) at = this.#takeAlternative(base);
      if (at === FAILED) break;
    }
    return FAILED;
  }

  /** Executes one instruction, and returns the index of the next one or `FAILED`. */
  #execute(instruction: Exclude<Instruction, { op: "accept" }>, at: number): number {
    const text = this.#text;
    const position = this.#position;
    switch (instruction.op) {
      case "character":
        return this.#moveTo(stepOver(instruction.test, text, position), instruction.next);
      case "repeat-character":
        return this.#repeatCharacter(instruction, at);
      case "split":
        this.#push(at, position, 0);
        return instruction.next;
      case "enter-loop":
        this.#set(instruction.register, 0);
        this.#set(instruction.register + 1, UNSET);
        return instruction.next;
      case "loop":
        return this.#loop(instruction, at);
      case "save":
        this.#set(instruction.register, position);
        return instruction.next;
      case "assert":
        return holds(instruction.assertion, text, position) ? instruction.next : FAILED;
      case "look": {
        this.steps -= Math.min(instruction.behind, position);
        const start = goBack(text, position, instruction.behind);
        const found = start >= 0 && this.#matchAtomically(instruction.body, start) !== FAILED;
        return found === instruction.negated ? FAILED : this.#moveTo(position, instruction.next);
      }
      case "atomic":
        return this.#moveTo(this.#matchAtomically(instruction.body, position), instruction.next);
      case "backreference":
        return this.#moveTo(this.#stepOverGroup(instruction.register, instruction.ignoreCase), instruction.next);
      case "if-set":
        return this.#get(instruction.register) === UNSET ? instruction.other : instruction.next;
    }
  }

  #repeatCharacter({ test, min, max, next }: CharacterRepeat, at: number): number {
    let position = this.#position;
    let shortest = position;
    let count = 0;
    while (count < max) {
      const further = stepOver(test, this.#text, position);
      if (further === FAILED) break;
      position = further;
      if (++count === min) shortest = position;
    }
    this.steps -= count;
    if (count < min) return FAILED;
    if (count > min) this.#push(at, position, shortest);
    return this.#moveTo(position, next);
  }

  #loop(loop: Loop, at: number): number {
    const iterations = this.#get(loop.register);
    if (iterations < loop.min) {
      this.#set(loop.register, iterations + 1);
      return loop.body;
    }
    // An optional iteration that matched the empty text is kept, but ends the loop.
    if (iterations >= loop.max || this.#get(loop.register + 1) === this.#position) return loop.next;
    this.#push(at, this.#position, 0);
    return loop.lazy ? loop.next : this.#optionalIteration(loop);
  }

  #optionalIteration(loop: Loop): number {
    if (loop.max !== Infinity) this.#set(loop.register, this.#get(loop.register) + 1);
    this.#set(loop.register + 1, this.#position);
    return loop.body;
  }

  #stepOverGroup(register: number, ignoreCase: Backreference["ignoreCase"]): number {
    const text = this.#text;
    const end = this.#get(register + 1);
    if (end === UNSET) return FAILED;
    const ascii = ignoreCase === "ascii";
    let position = this.#position;
    for (let source = this.#get(register); source < end; source = after(text, source)) {
      this.steps--;
      const wanted = codeAt(text, source);
      const found = codeAt(text, position);
      if (wanted !== found && (ignoreCase === "no" || lowerCase(wanted, ascii) !== lowerCase(found, ascii)))
        return FAILED;
      position = after(text, position);
    }
    return position;
  }

  /** Backtracks to the latest choice point above `base`, and returns the first instruction of its other branch. */
  #takeAlternative(base: number): number {
    while (this.#top > base) {
      this.#top -= ENTRY_SIZE;
      const at = this.#stack[this.#top] ?? UNDO;
      const first = this.#stack[this.#top + 1] ?? 0;
      const second = this.#stack[this.#top + 2] ?? 0;
      const choice = at === UNDO ? undefined : this.#instructions[at];
      switch (choice?.op) {
        case "split":
          return this.#moveTo(first, choice.other);
        case "repeat-character":
          this.#position = before(this.#text, first);
          if (this.#position > second) this.#push(at, this.#position, second);
          return choice.next;
        case "loop":
          this.#position = first;
          return choice.lazy ? this.#optionalIteration(choice) : choice.next;
        default:
          this.#registers[first] = second;
      }
    }
    return FAILED;
  }

  /** Matches atomically: unlike after `matchFrom`, a later failure does not backtrack into this match. */
  #matchAtomically(start: number, position: number): number {
    const base = this.#top;
    const end = this.matchFrom(start, position);
    const stack = this.#stack;
    const top = this.#top;
    this.#top = base;
    for (let entry = base; entry < top; entry += ENTRY_SIZE) {
      if (stack[entry] === UNDO) this.#push(UNDO, stack[entry + 1] ?? 0, stack[entry + 2] ?? 0);
      this.steps--;
    }
    return end;
  }

  #moveTo(position: number, next: number): number {
    if (position === FAILED) return FAILED;
    this.#position = position;
    return next;
  }

  #get(register: number): number {
    return this.#registers[register] ?? UNSET;
  }

  #set(register: number, value: number): void {
    this.#push(UNDO, register, this.#get(register));
    this.#registers[register] = value;
  }

  #push(at: number, first: number, second: number): void {
    if (this.#top === this.#stack.length) {
      if (this.#top >= MAX_STACK_SIZE) {
        this.steps = -1;
        return;
      }
      const larger = new Int32Array(2 * this.#top);
      larger.set(this.#stack);
      this.#stack = larger;
    }
    this.#stack[this.#top++] = at;
    this.#stack[this.#top++] = first;
    this.#stack[this.#top++] = second;
  }
}
