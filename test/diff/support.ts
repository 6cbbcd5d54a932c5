import { after } from "node:test";
import { diffSides } from "../../src/diff/diff.ts";
import { Doubts } from "../../src/diff/doubts.ts";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { createVerifier } from "../../src/solver/service.ts";
import { snapshotOf } from "../support/expect.ts";
import { MODEL } from "./fixture.ts";

const engine = new Engine();
const solver = createVerifier({ cache: false });
after(() => solver.close());

export function analyse(files: Record<string, string>) {
  return engine.check(snapshotOf(files), { ...DEFAULT_OPTIONS, lint: false, staged: false });
}

/** Compares two sets of files in this process. Each has `MODEL` unless it gives its own `m.rsl`. */
export async function diffOf(before: Record<string, string>, after: Record<string, string>, depth = Infinity) {
  const sides = [];
  for (const files of [before, after]) {
    sides.push([{ name: null, project: (await analyse({ "m.rsl": MODEL, ...files })).project }]);
  }
  return diffSides(sides[0], sides[1], { depth, ask: solver.ask, doubts: new Doubts(new Map(), new Map()) });
}
