// Tries the Markdown front end on generated projects: npm run fuzz:markdown -- [--count N] [--seed N]
import { parseArgs } from "node:util";
import { compareBothWays } from "./both-ways.ts";
import { tryDamage } from "./damage.ts";

const { values } = parseArgs({
  options: { count: { type: "string", default: "2000" }, seed: { type: "string", default: "0" } },
});
const [count, firstSeed] = [Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(firstSeed) || count < 1) {
  console.error("--count and --seed take whole numbers, and the count is at least 1");
  process.exit(2);
}

const total = { objects: 0, texts: 0, accepted: 0 };
for (let seed = firstSeed; seed < firstSeed + count; seed++) {
  total.objects += await compareBothWays(seed);
  const { texts, accepted } = await tryDamage(seed);
  total.texts += texts;
  total.accepted += accepted;
}
console.log(`${count} projects with ${total.objects} objects were the same written both ways.`);
console.log(`${total.texts} damaged texts were answered soundly; ${total.accepted} of them had no error.`);
