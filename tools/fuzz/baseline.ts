import assert from "node:assert/strict";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { parseBaseline, printBaseline } from "../../src/workspace/baseline-file.ts";
import { analyseExhaustively, checkProject } from "../../src/workspace/check.ts";
import { recordProject } from "../../src/workspace/record-baseline.ts";
import { loadInMemory } from "./in-memory.ts";
import { mutate } from "./mutate.ts";
import type { Target } from "./targets.ts";

const MODEL = 'package P\ntype T { n Integer  r optional T }\nchecks T { n > 0, "low" }';
const OLD = "package P\nT a { n = 0 }\nT b { n = 1  r = gone }\nT c { }\n";

/** A damaged baseline is refused or read, never throws, and hides no error that was made after it was recorded. */
export const baseline: Target = async (random) => {
  const engine = new Engine();
  const projectWith = (objects: string) => {
    const loaded = loadInMemory({ "m.rsl": MODEL, "o.trlc": objects });
    const project = loaded.kind === "projects" ? loaded.projects[0] : undefined;
    return { ...(project ?? assert.fail()), options: { ...DEFAULT_OPTIONS, exhaustive: true } };
  };
  const [old, changed] = [projectWith(OLD), projectWith(`${OLD}T fresh { n = 0 }\n`)];
  const recorded = printBaseline(recordProject(old, await analyseExhaustively(engine, old), [], false).entries);
  const lines = recorded.split("\n");

  return async () => {
    const reordered = lines.toSpliced(random.integer(0, lines.length), random.integer(0, 1), random.pick(lines));
    const text = random.chance(0.7) ? mutate(recorded, random) : reordered.join("\n");
    const parsed = parseBaseline(text);
    if (parsed.kind !== "baseline") return assert.doesNotMatch(parsed.message, /undefined|\[object|\n/, text);
    const printed = printBaseline(parsed.baseline);
    const again = parseBaseline(printed);
    assert.equal(again.kind === "baseline" && printBaseline(again.baseline), printed, text);
    const { report } = await checkProject(engine, { ...changed, baseline: parsed.baseline });
    assert.ok(
      report.diagnostics.some(({ object }) => object === "P.fresh"),
      text,
    );
  };
};
