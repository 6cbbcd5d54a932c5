// Matches a pattern by simulating its nondeterministic automaton (NFA), so that the time is linear in the text. An NFA
// cannot express constructs that depend on the order of alternatives, or on what a group captured.
import type { Anchor, Characters, Lookaround, Pattern, Repeat, WordBoundary } from "./pattern.ts";
import { type CharacterTest, after, characterTest, goBack, holds, stepOver } from "./text.ts";
import { partsOf } from "./walk.ts";

/** Counted repeats are written out, so `(.{1000}){1000}` would take a million states. */
const MAX_STATES = 100_000;

export type State = (
  | { readonly kind: "accept" }
  | { readonly kind: "character"; readonly test: CharacterTest; readonly next: State }
  | { readonly kind: "fork"; readonly branches: State[] }
  | { readonly kind: "assert"; readonly assertion: Anchor | WordBoundary; readonly next: State }
  | { readonly kind: "look"; readonly lookaround: Lookaround; readonly body: State; readonly next: State }
) & { lastVisit: number };

/** Returns the start state, or null if the pattern is too large or has a construct that an NFA cannot express. */
export function buildAutomaton(whole: Pattern): State | null {
  if (sizeOf(whole) > MAX_STATES) return null;
  const tests = new Map<Characters, CharacterTest>();
  const fork = (branches: State[]): State => ({ kind: "fork", branches, lastVisit: 0 });
  const accept = (): State => ({ kind: "accept", lastVisit: 0 });

  function build(pattern: Pattern, next: State): State {
    switch (pattern.kind) {
      case "characters": {
        const test = tests.get(pattern) ?? characterTest(pattern.set);
        tests.set(pattern, test);
        return { kind: "character", test, next, lastVisit: 0 };
      }
      case "choice":
        return fork(pattern.options.map((option) => build(option, next)));
      case "repeat":
        return buildRepeat(pattern, next);
      case "anchor":
      case "word-boundary":
        return { kind: "assert", assertion: pattern, next, lastVisit: 0 };
      case "lookaround":
        return { kind: "look", lookaround: pattern, body: build(pattern.body, accept()), next, lastVisit: 0 };
      default:
        return partsOf(pattern).reduceRight((rest, part) => build(part, rest), next);
    }
  }

  function buildRepeat({ body, min, max }: Repeat, next: State): State {
    let state = next;
    if (max === null) {
      const branches = [next];
      state = fork(branches);
      branches.push(build(body, state));
    }
    for (let iteration = min; iteration < (max ?? 0); iteration++) state = fork([next, build(body, state)]);
    for (let iteration = 0; iteration < min; iteration++) state = build(body, state);
    return state;
  }

  return build(whole, accept());
}

function sizeOf(pattern: Pattern): number {
  if (pattern.kind === "atomic" || pattern.kind === "backreference" || pattern.kind === "if-group") return Infinity;
  const size = partsOf(pattern).reduce((sum, part) => sum + sizeOf(part), 1);
  return pattern.kind === "repeat" ? size * Math.max(1, pattern.max ?? pattern.min + 1) : size;
}

/** This counter numbers each position of each simulation, so that no state's `lastVisit` ever needs to be cleared. */
let visits = 0;

/** Tells whether the start of the text matches. Returns null if the match takes more steps than allowed. */
export function simulate(first: State, text: string, steps: number): boolean | null {
  function matchesFrom(start: State, position: number): boolean {
    let pending = [start];
    let advanced: State[] = [];
    for (; pending.length > 0; position = after(text, position)) {
      const visit = ++visits;
      for (let state = pending.pop(); state; state = pending.pop()) {
        if (--steps < 0) return false;
        if (state.lastVisit === visit) continue;
        state.lastVisit = visit;
        switch (state.kind) {
          case "accept":
            return true;
          case "character":
            if (stepOver(state.test, text, position) >= 0) advanced.push(state.next);
            break;
          case "fork":
            for (const branch of state.branches) pending.push(branch);
            break;
          case "assert":
            if (holds(state.assertion, text, position)) pending.push(state.next);
            break;
          case "look": {
            const { behind, negated } = state.lookaround;
            steps -= Math.min(behind, position);
            const from = goBack(text, position, behind);
            if ((from >= 0 && matchesFrom(state.body, from)) !== negated) pending.push(state.next);
          }
        }
      }
      [pending, advanced] = [advanced, pending];
    }
    return false;
  }

  const found = matchesFrom(first, 0);
  return steps < 0 ? null : found;
}
