import { START } from "../incremental/project.ts";
import type { Random } from "../random.ts";

// prettier-ignore
const PIECES = [
  ...`{}[](),.=*/%+-<>@:;"'\\_!$\0\n\t é“\u2028\u200b`, "😀", "'''", '"""', "/*", "*/", "//", "..", "**", "=>", "[[", "]]",
  "0", "0x", "0b1", "1.5", "1e", "x", "v", "a.b", "<<<<<<< a\n", "null", "true", "if", "then", "else", "elsif", "forall", "in", "not",
  "and", "type", "tuple", "enum", "checks", "section", "freeze", "separator", "optional", "extends", "import", "package", "final",
];

const TEXTS = Object.values(START);

/** One to three changes, to characters rather than tokens, so that tokens are cut and fused too. */
export function mutate(text: string, random: Random): string {
  for (let left = random.integer(1, 3); left > 0; left--) {
    const characters = [...text];
    const start = random.integer(0, characters.length);
    const donor = random.pick(TEXTS);
    const from = random.integer(0, donor.length);
    const inserted = random.pick([
      "",
      random.pick(PIECES),
      ` ${random.pick(PIECES)} `,
      random.pick(PIECES).repeat(random.integer(2, 70)),
      donor.slice(from, from + random.integer(1, 60)),
    ]);
    const removed = random.pick([0, 0, 1, random.integer(2, 30), random.chance(0.1) ? Infinity : 0]);
    text = characters.slice(0, start).join("") + inserted + characters.slice(start + removed).join("");
  }
  return text;
}
