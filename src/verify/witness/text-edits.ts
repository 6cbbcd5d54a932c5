// Edits a string at random towards one property, and tries to keep the properties that it has already.

import type { Random } from "../../pattern/random.ts";

const FILLERS = ["a", "a", "a ", " a", "A", "1"];
const ODD_CHARACTERS = ["a", "z", "A", "0", "9", " ", "-", "_", ".", "!", "\n", "é"];

/** Puts the part at the start or the end, in place of some of the text or none. */
export function withAffix(text: string, part: string, where: "start" | "end", random: Random): string {
  const cut = random.chance(0.3) ? (where === "start" ? 0 : text.length) : positionIn(text, random);
  const blank = text !== "" && random.chance(0.25) ? " " : "";
  return where === "start" ? part + blank + text.slice(cut) : text.slice(0, cut) + blank + part;
}

/** Puts the part anywhere, with or without blanks around it. */
export function withPart(text: string, part: string, random: Random): string {
  const start = positionIn(text, random);
  const end = random.chance(0.7) ? start : Math.max(start, positionIn(text, random));
  const [before, after] = [text.slice(0, start), text.slice(end)];
  return random.chance(0.5) ? before + part + after : [before, part, after].filter((each) => each !== "").join(" ");
}

/** Works a sample of a pattern into the text, or takes the sample alone. */
export function withSample(text: string, sample: string, random: Random): string {
  if (text === "" || random.chance(0.3)) return sample;
  // Part of a sample can complete what the text has, such as the full stop of `.*\.$`.
  const part = random.chance(0.7) ? sample : sample.slice(positionIn(sample, random));
  const where = random.pick(["start", "end", "anywhere"] as const);
  return where === "anywhere" ? withPart(text, part, random) : withAffix(text, part, where, random);
}

/** Changes the text in some small way. */
export function disturbed(text: string, random: Random): string {
  const at = positionIn(text, random);
  const [before, after] = [text.slice(0, at), text.slice(at)];
  const odd = random.pick(ODD_CHARACTERS);
  return random.pick([
    () => before + odd + after,
    () => before + after.replace(/^./su, odd),
    () => before + after.replace(/^./su, ""),
    () => before + after.replace(/^\s*\S+/, ""),
    () => before + after.replace(/^[a-z]+/i, (word) => (word < "a" ? word.toLowerCase() : word.toUpperCase())),
    () => before,
    () => after,
    () => text.replace(/[a-z]/gi, "a"),
  ])();
}

/** Cuts or fills the text at one place, until it has so many characters. */
export function withLength(text: string, length: number, random: Random): string {
  const characters = Array.from(text);
  const surplus = characters.length - length;
  const last = Math.min(length, characters.length);
  const at = random.chance(0.3) ? last : random.integer(0, last);
  if (surplus >= 0) return characters.toSpliced(at, surplus).join("");
  const own = characters.slice(Math.max(0, at - random.pick([1, 1, 2, 3])), at);
  const unit = own.length > 0 && random.chance(0.5) ? own : Array.from(random.pick(FILLERS));
  const filling = Array.from({ length: -surplus }, (_, index) => unit[index % unit.length]).join("");
  return characters.toSpliced(at, 0, filling).join("");
}

/** Picks an offset that splits no character, and prefers the ends of words. */
function positionIn(text: string, random: Random): number {
  const at = random.integer(0, text.length);
  const toWordEnd = random.chance(0.5) ? (/^\w*/.exec(text.slice(at))?.[0].length ?? 0) : 0;
  return /[\udc00-\udfff]/.test(text.charAt(at)) ? at + 1 : at + toWordEnd;
}
