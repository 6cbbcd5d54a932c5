// The formatter's fuzz target: generated projects, with comments and line breaks between any two tokens.

import { isFormattable } from "../../src/format/format.ts";
import { contentOfText } from "../../src/syntax/content.ts";
import { Parser } from "../../src/syntax/parser.ts";
import { generateProject, writeProject } from "../differential/generator/generate.ts";
import { mutate } from "../fuzz/mutate.ts";
import type { Random } from "../random.ts";
import { assertFormattingIsSound, type Counts } from "./properties.ts";

const TAGS = ["unused_imports", "clarify_final", "abstract_leaf_types", "weird_array_types", "unary_minus_precedence"];

export async function formatter(
  random: Random,
  counts: Counts = { formatted: 0, refused: 0 },
): Promise<() => Promise<void>> {
  const parser = await Parser.load();
  return async () => {
    const files = [...writeProject(random, generateProject(random))].map(([path, written]) => {
      const scattered = isFormattable(path) ? scatter(written, parser, random) : written;
      const text = random.chance(0.05) ? mutate(scattered, random) : scattered;
      return { path, key: `/${path}`, include: false, content: contentOfText(text) };
    });
    const style = { indent: random.pick([4, 4, 2, 3]), width: random.pick([100, 100, 60, 20]) };
    await assertFormattingIsSound(files, style, counts);
  };
}

/** Puts new white space and comments between some of the tokens. */
function scatter(text: string, parser: Parser, random: Random): string {
  const chance = random.pick([0, 0.02, 0.1, 0.5, 1]);
  const allows = random.chance(0.3);
  let count = 0;
  const space = (): string => random.pick([" ", " ", "\t ", "\n", "\n", "\n\n", "\n \n\n    ", "\u00a0"]);
  const comment = (): string =>
    random.pick([
      `// note ${count++} \n`,
      `/* ${count++} */`,
      `/* "${count++}\n   // 宽 */`,
      "/*/",
      allows ? `// trlc-allow ${random.pick(TAGS)}: reason ${count++}\n` : "",
    ]);
  const gap = (): string => space() + random.some(0, 2, () => comment() + random.pick(["", space()])).join("");

  const { nodes } = parser.parse(text);
  let [result, from] = ["", 0];
  for (let token = nodes.tokenFrom(0); token < nodes.count; token = nodes.tokenFrom(token + 1)) {
    result += (random.chance(chance) ? gap() : text.slice(from, nodes.start(token))) + nodes.textOf(token);
    from = nodes.end(token);
  }
  return result + (random.chance(chance) ? gap() : text.slice(from));
}
