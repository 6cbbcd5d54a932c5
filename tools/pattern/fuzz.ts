// Holds `matches` to Python's `re` on generated patterns: npm run fuzz:patterns -- [--count N] [--seed N]
import { execFileSync } from "node:child_process";
import path from "node:path";
import { parseArgs } from "node:util";
import { buildAutomaton, simulate } from "../../src/pattern/automaton.ts";
import { MAX_STEPS, compilePattern } from "../../src/pattern/match.ts";
import { parsePattern } from "../../src/pattern/parse.ts";
import { Random } from "../random.ts";
import { type Case, generateCase } from "./generate.ts";

type Verdicts = readonly (boolean | null)[] | null;

const BATCH = 5_000;

/** What Python accepts and we refuse on purpose. docs/differences.md lists these. */
const REFUSALS =
  /not supported|cannot refer to itself|is known by the name|no group before here is named "[^g]|^\(\?[a-z]*t/;

const { values } = parseArgs({
  options: { count: { type: "string", default: "100000" }, seed: { type: "string", default: "1" } },
});
const count = Number(values.count);
const random = new Random(Number(values.seed));
const tally = { patterns: 0, invalid: 0, refused: 0, texts: 0, matches: 0, undecided: 0, disagreements: 0 };

while (tally.patterns < count) {
  const cases = Array.from({ length: Math.min(BATCH, count - tally.patterns) }, () => generateCase(random));
  const answers = askPython(cases);
  cases.forEach((each, index) => {
    const verdicts = answers[index];
    if (verdicts === undefined) throw new Error(`Python gave no answer for ${each.source}`);
    compare(each, verdicts);
  });
}
console.log(
  Object.entries(tally)
    .map(([name, number]) => `${number} ${name}`)
    .join(", "),
);
process.exitCode = tally.disagreements === 0 && tally.matches > 0 ? 0 : 1;

function askPython(cases: readonly Case[]): Verdicts[] {
  const input = JSON.stringify(cases.map(({ source, texts }) => [source, texts]));
  const oracle = path.join(import.meta.dirname, "oracle.py");
  return JSON.parse(
    execFileSync("python3", ["-X", "utf8", oracle], { input, encoding: "utf8", stdio: ["pipe", "pipe", 2] }),
  ) as Verdicts[];
}

function compare({ source, texts }: Case, verdicts: Verdicts): void {
  tally.patterns++;
  const parsed = parsePattern(source);
  if ("error" in parsed) {
    if (verdicts === null) tally.invalid++;
    else if (REFUSALS.test(parsed.error)) tally.refused++;
    else disagree(source, `only Python accepts it: ${parsed.error}`);
    return;
  }
  if (verdicts === null) return disagree(source, "only Python refuses it");

  const matches = compilePattern(parsed.pattern);
  // Texts this short seldom get as far as the automaton, so it is also run by itself.
  const automaton = buildAutomaton(parsed.pattern);
  for (const [index, text] of texts.entries()) {
    tally.texts++;
    const expected = verdicts[index];
    const answers =
      expected === null ? [null] : [matches(text), ...(automaton ? [simulate(automaton, text, MAX_STEPS)] : [])];
    if (answers.includes(null)) tally.undecided++;
    else if (answers.includes(!expected)) return disagree(source, `Python says ${expected} on ${JSON.stringify(text)}`);
    else if (expected) tally.matches++;
  }
}

function disagree(source: string, how: string): void {
  tally.disagreements++;
  console.log(`${JSON.stringify(source)}: ${how}`);
}
