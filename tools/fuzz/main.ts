// npm run fuzz -- [--seconds N] [--seed N] [TARGET…]: each target runs for that long.
import { parseArgs } from "node:util";
import { Random } from "../random.ts";
import { ALL_TARGETS } from "./all.ts";
import { sanitized, TEXTS_IN_A_BATCH } from "./sanitized.ts";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { seconds: { type: "string", default: "60" }, seed: { type: "string", default: "1" } },
});
const targets = new Map(Object.entries({ ...ALL_TARGETS, sanitized }));

for (const name of positionals.length > 0 ? positionals : targets.keys()) {
  const target = targets.get(name);
  if (target === undefined) throw new Error(`the targets are ${[...targets.keys()].join(", ")}`);
  const tryOne = await target(new Random(Number(values.seed)));
  let inputs = 0;
  for (const end = Date.now() + 1000 * Number(values.seconds); Date.now() < end;) {
    await tryOne();
    inputs += target === sanitized ? TEXTS_IN_A_BATCH : 1;
  }
  console.log(`${name}: ${inputs} inputs in ${values.seconds} s, and no fault`);
}
