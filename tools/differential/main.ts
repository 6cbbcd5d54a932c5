// Holds `trlc` to the reference on generated projects: npm run differential -- [--count N] [--seed N] [--keep FOLDER]
// Input number i is made from seed + i alone, so `--seed N --count 1` repeats any one of them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseArgs } from "node:util";
import { type Disagreement, type Side, compare } from "./compare.ts";
import { generateInput, writeInput } from "./input.ts";
import { explain } from "./known.ts";
import { ReferenceRunner, runOurs } from "./runners.ts";

const { values } = parseArgs({
  options: {
    count: { type: "string", default: "5000" },
    seed: { type: "string", default: "0" },
    keep: { type: "string" },
  },
});
const [count, firstSeed] = [Number(values.count), Number(values.seed)];
if (!Number.isInteger(count) || !Number.isInteger(firstSeed) || count < 1) {
  console.error("--count and --seed take whole numbers, and the count is at least 1");
  process.exit(2);
}
const keep = values.keep && path.resolve(values.keep);

const tally = { inputs: 0, mutated: 0, valid: 0, "reached the checks": 0, "agree to the end": 0, unexplained: 0 };
const listed = new Map<string, number>();
const reference = new ReferenceRunner();
const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-differential-"));
try {
  for (let seed = firstSeed; seed < firstSeed + count; seed++) await tryInput(seed);
} finally {
  reference.close();
  fs.rmSync(folder, { recursive: true });
}
console.log(
  Object.entries(tally)
    .map(([name, number]) => `${number} ${name}`)
    .join(", "),
);
for (const [name, number] of listed) console.log(`${number} listed: ${name}`);
process.exitCode = tally.unexplained === 0 ? 0 : 1;

async function tryInput(seed: number): Promise<void> {
  const input = generateInput(seed);
  writeInput(input, folder);
  const [theirs, ours] = await Promise.all([reference.run(folder, input.args), runOurs(folder, input.args)]);
  const { valid, checked, identical, disagreement } = compare(input, ours, theirs);
  tally.inputs++;
  tally.mutated += Number(input.mutated);
  tally.valid += Number(valid);
  tally["reached the checks"] += Number(checked);
  tally["agree to the end"] += Number(identical);
  if (!disagreement) return;

  const name = explain(disagreement);
  if (name !== undefined) return void listed.set(name, (listed.get(name) ?? 0) + 1);
  tally.unexplained++;
  show(seed, disagreement);
  if (keep) writeInput(input, path.join(keep, String(seed)));
}

function show(seed: number, { input, ours, reference }: Disagreement): void {
  const describe = ({ status, crash, entry }: Side): string =>
    `${crash ?? `exit ${status}`}\n${entry?.text.replace(/…$/, () => entry.message?.wording ?? "") ?? ""}`;
  console.log(`=== seed ${seed}: trlc ${input.args.join(" ")}`);
  console.log(`--- reference: ${describe(reference)}\n--- ours: ${describe(ours)}`);
}
