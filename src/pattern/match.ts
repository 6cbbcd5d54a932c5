import { type State, buildAutomaton, simulate } from "./automaton.ts";
import { backtrack } from "./backtrack.ts";
import type { Pattern } from "./pattern.ts";
import { buildProgram } from "./program.ts";

/** One match may take about a second of work. Counting steps rather than time gives one result on every machine. */
export const MAX_STEPS = 50_000_000;

/** Backtracking that needs more steps than this for each character is likely exponential, so the NFA takes over. */
const ORDINARY_STEPS = 16;

/** Returns a function that tells whether the start of a text matches, or gives null once it exceeds the step limit. */
export function compilePattern(pattern: Pattern, maxSteps = MAX_STEPS): (text: string) => boolean | null {
  const program = buildProgram(pattern);
  let automaton: State | null | undefined;

  return (text) => {
    const ordinary = Math.min(maxSteps, ORDINARY_STEPS * (text.length + program.instructions.length));
    const matched = backtrack(program, text, ordinary);
    if (matched !== null) return matched;
    if (automaton === undefined) automaton = buildAutomaton(pattern);
    return automaton ? simulate(automaton, text, maxSteps) : backtrack(program, text, maxSteps);
  };
}
