// npm run incremental -- [--steps N] [--seed N]
import { parseArgs } from "node:util";
import { runRound } from "./round.ts";

const STEPS_IN_A_ROUND = 1000;

const { values } = parseArgs({
  options: { steps: { type: "string", default: "10000" }, seed: { type: "string", default: "1" } },
});
const total = { steps: 0, checked: 0, keptWork: 0, freshWork: 0, revivedWork: 0 };
for (let seed = Number(values.seed); total.steps < Number(values.steps); seed++) {
  const tally = await runRound(seed, Math.min(STEPS_IN_A_ROUND, Number(values.steps) - total.steps));
  for (const key of ["steps", "checked", "keptWork", "freshWork", "revivedWork"] as const) total[key] += tally[key];
  console.log(`Seed ${seed} agreed.`);
}
console.log(`${total.steps} steps agreed; checks ran in ${total.checked} of them.`);
console.log(
  `Objects checked: ${total.keptWork} by the kept engine, ${total.revivedWork} by revived ones, ${total.freshWork} by fresh ones.`,
);
