import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { START } from "../incremental/project.ts";
import { RevivedEngine } from "../incremental/revived.ts";
import { mutate } from "./mutate.ts";
import type { Target } from "./targets.ts";

/** With damaged texts and damaged cache files, an engine that starts from the disk answers as a fresh one does. */
export const diskCache: Target = (random) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-fuzz-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
  const revived = new RevivedEngine(folder, random);
  return Promise.resolve(async () => {
    const [name, original] = random.pick(Object.entries(START));
    const text = random.chance(0.3) ? original : mutate(original, random);
    const snapshot = snapshotOf({ ...START, [name]: text });
    const options = { ...DEFAULT_OPTIONS, ...(random.chance(0.5) && { staged: false, exhaustive: true }) };
    const [found, expected] = [await revived.check(snapshot, options), await new Engine().check(snapshot, options)];
    assert.deepEqual(found.report.diagnostics, expected.report.diagnostics, `${name} with ${JSON.stringify(text)}`);
  });
};
