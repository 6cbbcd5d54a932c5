import assert from "node:assert/strict";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import type { Target } from "./targets.ts";

const TAG = "abstract_leaf_types";
const PIECES = ["trlc-allow", TAG, "clarify_final", "failed-check", "why", ":", ",", " ", " ", "\t", "é", "//", '"'];

/** A comment silences its own lint exactly if it is well formed, and never silences anything else. */
export const allow: Target = (random) => {
  const engine = new Engine();
  return Promise.resolve(async () => {
    const pieces = ["trlc-allow", " ", TAG, ":", " ", "why"];
    for (let left = random.integer(0, 3); left > 0; left--) {
      pieces.splice(
        random.integer(0, pieces.length),
        random.integer(0, 1),
        ...random.some(0, 1, () => random.pick(PIECES)),
      );
    }
    const comment = `// ${pieces.join("")}`;
    const declaration = random.chance(0.5) ? `${comment}\nabstract type A { }` : `abstract type A { } ${comment}`;
    const files = {
      "m.rsl": `package P\n${declaration}\n\nabstract type B { }\ntype T { }\nchecks T { false, "no" }`,
      "o.trlc": `package P\n${comment}\nT o { } ${comment}`,
    };
    const { report } = await engine.check(snapshotOf(files), DEFAULT_OPTIONS);
    const count = (code: string): number => report.diagnostics.filter((each) => each.code === code).length;
    const isWellFormed = new RegExp(`^//\\s*trlc-allow\\s+${TAG}\\s*:\\s*\\S`).test(comment);
    assert.deepEqual([count(TAG), count("failed-check")], [isWellFormed ? 1 : 2, 1], comment);
  });
};
