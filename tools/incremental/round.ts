// Keeps engines through random edits, and compares each of their answers with that of a fresh engine.

import assert from "node:assert/strict";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { Random } from "../random.ts";
import { edit, type Files } from "./edits.ts";
import { START } from "./project.ts";

// This is room for two or three of the project's files, so that every run evicts what the next one needs.
const TINY_CACHE_BYTES = 25_000;

// Of two answers that differ, so many characters are shown on each side of the first difference.
const CONTEXT = 300;

export interface Tally {
  steps: number;
  /** Steps at which some check ran in the fresh engine. */
  checked: number;
  /** Objects checked in all, by the kept engine and by the fresh ones. */
  keptWork: number;
  freshWork: number;
}

export async function runRound(seed: number, steps: number): Promise<Tally> {
  const random = new Random(seed);
  const kept = [new Engine(), new Engine({ cacheBytes: TINY_CACHE_BYTES })];
  const tally = { steps, checked: 0, keptWork: 0, freshWork: 0 };
  const history: Files[] = [START];
  let files = START;
  let lastSound = START;

  for (let step = 0; step < steps; step++) {
    // Going back mends what is broken, and is also what switching between the index and the work tree looks like.
    if (files !== lastSound && random.chance(0.45)) files = lastSound;
    else if (random.chance(0.1)) files = random.pick(history);
    else if (random.chance(0.02)) files = START;
    else files = edit(files, random);
    history.push(files);
    if (history.length > 4) history.shift();

    const options = { ...DEFAULT_OPTIONS, staged: random.chance(0.4), errorRecovery: random.chance(0.95) };
    const fresh = await new Engine().check(snapshotOf(files), options);
    const expected = answerOf(fresh);
    for (const engine of kept) {
      const analysis = await engine.check(snapshotOf(files), options);
      if (engine === kept[0]) tally.keptWork += analysis.report.work.objectsChecked;
      const answer = answerOf(analysis);
      if (answer === expected) continue;
      const from = Math.max(
        0,
        answer.split("").findIndex((character, index) => character !== expected[index]) - CONTEXT,
      );
      const [ours, afresh] = [answer, expected].map((text) => text.slice(from, from + 2 * CONTEXT));
      assert.fail(`seed ${seed}, step ${step}\nkept:  ${ours}\nfresh: ${afresh}\nfiles: ${JSON.stringify(files)}`);
    }
    const { objectsChecked } = fresh.report.work;
    tally.freshWork += objectsChecked;
    if (objectsChecked > 0) tally.checked++;
    const isSound = fresh.report.diagnostics.every(({ kind }) => kind !== "error");
    if (objectsChecked > 4 && isSound) lastSound = files;
  }
  return tally;
}

/** Returns all that users can see of an analysis, as text. */
export function answerOf({ report, project, diagnostics }: Analysis): string {
  const answer = {
    report: { ...report, work: null },
    fixes: diagnostics.map((diagnostic) => ("fixes" in diagnostic ? diagnostic.fixes : undefined)),
    objects: project.objects().map(({ object, file, declaration }) => [object, file.path, declaration.base]),
  };
  return JSON.stringify(answer, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
}
