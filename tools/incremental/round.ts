// Keeps engines through random edits, or revives them from disk, and compares each of their answers with that of a fresh engine.

import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import { type CheckOptions, DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { Random } from "../random.ts";
import { edit, type Files } from "./edits.ts";
import { START } from "./project.ts";
import { RevivedEngine } from "./revived.ts";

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
  /** Objects checked in all by the engines that were revived from disk. */
  revivedWork: number;
}

export async function runRound(seed: number, steps: number): Promise<Tally> {
  const random = new Random(seed);
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-incremental-"));
  try {
    return await compareEngines(seed, steps, random, new RevivedEngine(folder, random));
  } finally {
    fs.rmSync(folder, { recursive: true });
  }
}

async function compareEngines(seed: number, steps: number, random: Random, revived: RevivedEngine): Promise<Tally> {
  const [kept, evicting] = [new Engine(), new Engine({ cacheBytes: TINY_CACHE_BYTES })];
  const freshAnswer = createFreshAnswers();
  const tally = { steps, checked: 0, keptWork: 0, freshWork: 0, revivedWork: 0 };
  const history: Files[] = [START];
  let files = START;
  let lastSound = START;
  let options = anyOptions(random);

  for (let step = 0; step < steps; step++) {
    // Going back mends what is broken, and is also what switching between the index and the work tree looks like.
    if (files !== lastSound && random.chance(0.45)) files = lastSound;
    else if (random.chance(0.1)) files = random.pick(history);
    else if (random.chance(0.02)) files = START;
    else files = edit(files, random);
    history.push(files);
    if (history.length > 4) history.shift();

    if (random.chance(0.1)) options = anyOptions(random);
    const fresh = await freshAnswer(files, options);
    // Asking for the objects parses every file, which would leave no file unparsed in a later step.
    const withObjects = random.chance(0.3);
    const expected = withObjects ? fresh.withObjects : fresh.withoutObjects;
    // The engine that evicts redoes nearly all the work, so it takes part in only some steps.
    for (const engine of random.chance(0.1) ? [kept, revived, evicting] : [kept, revived]) {
      const analysis = await engine.check(snapshotOf(files), options);
      if (engine === kept) tally.keptWork += analysis.report.work.objectsChecked;
      if (engine === revived) tally.revivedWork += analysis.report.work.objectsChecked;
      const answer = answerOf(analysis, withObjects);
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

interface FreshAnswer {
  readonly report: Analysis["report"];
  readonly withObjects: string;
  readonly withoutObjects: string;
}

/** About half of the steps go back to an earlier version, whose fresh answer is then known. */
function createFreshAnswers(): (files: Files, options: CheckOptions) => Promise<FreshAnswer> {
  const known = new WeakMap<Files, { readonly options: CheckOptions; readonly answer: FreshAnswer }>();
  return async (files, options) => {
    const earlier = known.get(files);
    if (earlier?.options === options) return earlier.answer;
    const fresh = await new Engine().check(snapshotOf(files), options);
    const answer = { report: fresh.report, withObjects: answerOf(fresh), withoutObjects: answerOf(fresh, false) };
    known.set(files, { options, answer });
    return answer;
  };
}

function anyOptions(random: Random): CheckOptions {
  const options = {
    ...DEFAULT_OPTIONS,
    lint: random.chance(0.9),
    enable: random.chance(0.2) ? ["unformatted"] : [],
    disable: random.chance(0.1) ? ["unused_imports"] : [],
  };
  return random.chance(0.2)
    ? { ...options, staged: false, exhaustive: true }
    : { ...options, staged: random.chance(0.5), errorRecovery: random.chance(0.95) };
}

/** Returns all that users can see of an analysis, as text. */
export function answerOf({ report, project, diagnostics }: Analysis, withObjects = true): string {
  const answer = {
    report: { ...report, work: null },
    fixes: diagnostics.map((diagnostic) => ("fixes" in diagnostic ? diagnostic.fixes : undefined)),
    packages: project.packages.map(({ name, file }) => [name, file.path, file.source.syntax.preamble.package]),
    objects:
      withObjects && project.objects().map(({ object, file, declaration }) => [object, file.path, declaration.base]),
  };
  return JSON.stringify(answer, (_, value) => (typeof value === "bigint" ? `${value}n` : value));
}
