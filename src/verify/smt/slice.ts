// Splits a formula into slices that share no unknown. The slices are satisfiable together exactly if each is alone, so
// each is solved and cached by itself. No assumption is dropped: one unsatisfiable slice makes the whole formula
// unsatisfiable.

import type { Term } from "./term.ts";
import { FALSE, TRUE, postOrder, isApplication } from "./term.ts";

export interface Slices {
  /** The main slice holds the assumptions that can bear on the goal, and then the goal. */
  readonly main: readonly Term[];
  readonly others: readonly (readonly Term[])[];
}

const pathsByTerm = new WeakMap<Term, readonly string[]>();

/** Returns null if the terms are plainly contradictory: they include `false`, or a term and its negation. */
export function slice(assumptions: readonly Term[], goal: Term): Slices | null {
  const [known, sought] = [conjunctsOf(assumptions), conjunctsOf([goal])];
  const all = new Set([...known, ...sought]);
  const isDenied = (term: Term): boolean => isApplication(term, "not") && term.parts.some((part) => all.has(part));
  if (all.has(FALSE) || [...all].some(isDenied)) return null;

  const byPath = new Map<string, Term[]>();
  for (const term of known) {
    for (const path of pathsOf(term)) byPath.set(path, append(byPath.get(path), term));
  }
  const groupOf = new Map<Term, Term[]>();
  const gather = (paths: Iterable<string>, group: Term[]): Term[] => {
    const reached = new Set(paths);
    for (const path of reached) {
      for (const term of byPath.get(path) ?? []) {
        if (groupOf.has(term)) continue;
        groupOf.set(term, group);
        for (const other of pathsOf(term)) reached.add(other);
      }
    }
    return group;
  };

  const main = gather(pathsIn(sought), []);
  const others: Term[][] = [];
  for (const term of known) {
    const group = groupOf.get(term) ?? gather(pathsOf(term), []);
    if (group !== main && group.length === 0) others.push(group);
    group.push(term);
  }
  return { main: [...main, ...sought], others };
}

function append(terms: Term[] = [], term: Term): Term[] {
  terms.push(term);
  return terms;
}

function conjunctsOf(terms: readonly Term[]): Term[] {
  const isAnd = (term: Term): boolean => isApplication(term, "and");
  return postOrder(terms, (term) => (isAnd(term) ? term.parts : [])).filter((term) => term !== TRUE && !isAnd(term));
}

function pathsOf(term: Term): readonly string[] {
  const paths = pathsByTerm.get(term) ?? pathsIn([term]);
  pathsByTerm.set(term, paths);
  return paths;
}

/** An element counts as a use of its array's length, because a solution gives as many elements as that says. */
function pathsIn(terms: readonly Term[]): string[] {
  const unknowns = postOrder(terms).flatMap((term) => (term.kind === "read" ? [term.unknown] : []));
  return [...new Set(unknowns.flatMap(({ path, extent }) => (extent ? [path, extent.length.path] : [path])))];
}
