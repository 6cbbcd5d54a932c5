import assert from "node:assert/strict";
import { dumpObjects } from "../../src/report/api-dump.ts";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { Random } from "../random.ts";
import { generateBothWays } from "./projects.ts";

/** Asserts that the same objects give the same dump and findings in both formats, and says how many there were. */
export async function compareBothWays(seed: number): Promise<number> {
  const { markdown, trlc } = generateBothWays(new Random(seed));
  const [found, expected] = [await answerOf(markdown), await answerOf(trlc)];
  if (JSON.stringify(found) !== JSON.stringify(expected)) console.error(`Seed ${seed}:`, markdown);
  assert.deepEqual(found, expected);
  assert.equal(expected.broken, 0, `seed ${seed} gives an invalid project`);
  return expected.values.length;
}

async function answerOf(files: Record<string, string>) {
  const { project, report } = await new Engine().check(snapshotOf(files), DEFAULT_OPTIONS);
  const objects = project.objects().map(({ object }) => object);
  return {
    dump: dumpObjects([project]),
    // The dump keeps only one of the objects that share a name.
    values: objects.map(({ values }) => JSON.stringify(values, withoutPlaces)),
    broken: objects.filter(({ broken }) => broken).length,
    diagnostics: report.diagnostics.map(({ kind, message }) => `${kind}: ${message}`),
  };
}

function withoutPlaces(key: string, value: unknown): unknown {
  return key === "at" || key === "offset" ? undefined : typeof value === "bigint" ? `${value}n` : value;
}
