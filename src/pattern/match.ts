import { type State, buildAutomaton, simulate } from "./automaton.ts";
import { backtrack } from "./backtrack.ts";
import type { Pattern } from "./pattern.ts";
import { buildProgram } from "./program.ts";

/** For one match, and about a second of work. Counting steps rather than time gives one verdict on every machine. */
export const MOST_STEPS = 50_000_000;

/** Backtracking that takes more steps than this for each character is going round in circles. */
const ORDINARY_STEPS = 16;

/** Whether the pattern matches at the start of a text. Null if finding out takes more than `MOST_STEPS`. */
export function compilePattern(pattern: Pattern): (text: string) => boolean | null {
  const program = buildProgram(pattern);
  let automaton: State | null | undefined;

  return (text) => {
    const ordinary = Math.min(MOST_STEPS, ORDINARY_STEPS * (text.length + program.instructions.length));
    const verdict = backtrack(program, text, ordinary);
    if (verdict !== null) return verdict;
    if (automaton === undefined) automaton = buildAutomaton(pattern);
    return automaton ? simulate(automaton, text, MOST_STEPS) : backtrack(program, text, MOST_STEPS);
  };
}
