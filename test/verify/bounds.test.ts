// Holds the proofs that need no solver to Z3.

import assert from "node:assert/strict";
import { test } from "node:test";
import { decimal } from "../../src/model/value.ts";
import { SolverThread } from "../../src/solver/thread.ts";
import { boundsRefute } from "../../src/verify/smt/bounds.ts";
import { encode } from "../../src/verify/smt/encode.ts";
import type { Term, ValueSort } from "../../src/verify/smt/term.ts";
import { and, apply, choose, clamp, constant, equal, integer, less, not, or, read } from "../../src/verify/smt/term.ts";
import { Random } from "../../tools/random.ts";

function formulaOf(random: Random): Term[] {
  const unknown = (sort: ValueSort): Term => read({ path: sort + random.integer(0, 1), sort, extent: null }, []);
  const number = (sort: "Int" | "Real", depth: number): Term => {
    const inner = (): Term => number(sort, depth - 1);
    const literal = (): Term =>
      sort === "Int"
        ? integer(random.integer(-1, 2))
        : constant(sort, decimal(BigInt(random.integer(-3, 3)), random.pick([1n, 2n])));
    if (depth === 0 || random.chance(0.6)) return random.chance(0.6) ? unknown(sort) : literal();
    return random.pick([
      () => apply(sort, random.pick(["+", "-", "*"]), [inner(), inner()]),
      () => (sort === "Int" ? apply(sort, random.pick(["div", "mod"]), [inner(), inner()]) : inner()),
      () => apply(sort, "-", [inner()]),
      () => choose(condition(depth - 1), inner(), inner()),
      () => (sort === "Int" ? clamp(inner(), 0n, random.pick([2n, null])) : apply(sort, "to_real", [number("Int", 0)])),
    ])();
  };
  const condition = (depth: number): Term => {
    const sort = random.pick(["Int", "Real"] as const);
    const inner = (): Term => (depth === 0 ? unknown("Bool") : condition(depth - 1));
    const term = random.chance(0.75)
      ? random.pick([less, less, equal])(number(sort, depth), number(sort, depth))
      : random.pick([() => and([inner(), inner()]), () => or([inner(), inner()]), () => equal(inner(), inner())])();
    return random.chance(0.4) ? not(term) : term;
  };
  return random.some(2, 4, () => condition(2));
}

test("what bounds refute has no solution for Z3 either", async (context) => {
  const thread = new SolverThread({});
  context.after(() => thread.stop());
  const formulas = Array.from({ length: 3000 }, (_, seed) => formulaOf(new Random(seed)));
  const refuted = formulas.filter(boundsRefute);
  assert.ok(refuted.length > 300 && refuted.length < 2700, `${refuted.length} are refuted`);
  for (const terms of refuted) {
    const { query } = encode(terms, {}, false);
    assert.notEqual((await thread.solve(query)).answer.verdict, "sat", query.text);
  }
});
