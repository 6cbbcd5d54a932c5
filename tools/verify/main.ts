// npm run fuzz:verify -- [--models N] [--seed N]
import { parseArgs } from "node:util";
import { createVerifier } from "../../src/solver/service.ts";
import { emptyTally, holdToEvaluator } from "./round.ts";

const { values } = parseArgs({
  options: { models: { type: "string", default: "2000" }, seed: { type: "string", default: "1" } },
});
const verifier = createVerifier({ cache: false });
const tally = emptyTally();
for (let seed = Number(values.seed); seed < Number(values.seed) + Number(values.models); seed++) {
  try {
    await holdToEvaluator(seed, verifier, tally);
  } catch (thrown) {
    console.error(`FAILED with seed ${seed}:`, thrown instanceof Error ? thrown.stack : thrown);
    process.exitCode = 1;
  }
  if (seed % 100 === 0) console.error(`seed ${seed} is done`);
}
await verifier.close();
console.log({ ...tally, ...verifier.statistics() });
