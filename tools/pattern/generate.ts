import type { Random } from "../random.ts";

export interface Case {
  readonly source: string;
  readonly texts: readonly string[];
}

const UNUSUAL = [..."AB0_- \n\t]{#éÉßẞſsKkıİiσςΣµμǅ٣²\u00a0\u001c\u0345🚗𐐀𐐨"];
const CATEGORIES = String.raw`\d \D \w \W \s \S`.split(" ");
const ESCAPES = String.raw`\n \t \x61 \u00e9 \U0001F697 \141 \0 \- \] \\ \N{space} \N{DIGIT_ZERO}`
  .split(" ")
  .map((escape) => escape.replace("_", " "));
const ASSERTIONS = String.raw`^ $ \A \Z \b \B`.split(" ");
const COUNTS = "* + ? * + ? {2} {0} {1,2} {,2} {2,} {,}".split(" ");
const OPENINGS = "( ( ( ( (?: (?: (?> (?= (?! (?<= (?<! (?i: (?-i: (?a: (?u: (?sm: (?x:".split(" ");
const FLAGS = "(?i) (?i) (?a) (?ai) (?m) (?s) (?x) (?u)".split(" ");
const SLIPS = [..."()[]{}|*+?^$\\-,:=!<>#. \nPNxuaiLt0189", "(?", "(?#", "(?P<", "(?P=", "(?(", "[^", "\\N{"];

/** A pattern, some with slips in them, and texts to try it on. A small alphabet makes the two meet often. */
export function generateCase(random: Random): Case {
  const plain = random.chance(0.6);
  const alphabet = plain ? ["a", "b"] : ["a", ...random.some(1, 4, () => random.pick(UNUSUAL))];
  const closed: string[] = [];
  let groups = 0;

  const letter = (): string => random.pick(alphabet);
  const choice = (depth: number): string => random.some(1, random.pick([1, 2, 3]), () => sequence(depth)).join("|");
  const sequence = (depth: number): string => random.some(random.chance(0.1) ? 0 : 1, 3, () => item(depth)).join("");

  function item(depth: number): string {
    if (random.chance(0.08)) return random.pick(ASSERTIONS);
    const body = atom(depth);
    return random.chance(0.4) ? body + random.pick(COUNTS) + random.pick(["", "", "", "", "?", "?", "+"]) : body;
  }

  function atom(depth: number): string {
    if (closed.length > 0 && random.chance(0.2)) return random.pick(closed);
    if (depth > 0 && random.chance(0.4)) return group(depth - 1);
    if (plain || random.chance(0.5)) return random.chance(0.15) ? "." : letter();
    return random.chance(0.5) ? escape() : `[${random.pick(["", "^"])}${random.some(1, 3, member).join("")}]`;
  }

  function group(depth: number): string {
    if (random.chance(0.08)) return `(?(${random.integer(1, groups + 1)})${sequence(depth)}|${sequence(depth)})`;
    const opening = random.pick(OPENINGS);
    if (opening.startsWith("(?<") && random.chance(0.8))
      return `${opening}${random.some(1, 2, () => atom(0)).join("")})`;
    if (opening !== "(") return `${opening}${choice(depth)})`;
    const index = ++groups;
    const named = random.chance(0.2);
    const text = `(${named ? `?P<g${index}>` : ""}${choice(depth)})`;
    closed.push(named ? `(?P=g${index})` : `\\${index}`);
    return text;
  }

  const escape = (): string => random.pick(random.chance(0.7) ? CATEGORIES : ESCAPES);

  function member(): string {
    if (random.chance(0.3)) return [letter(), random.pick([...UNUSUAL, "\\U0010ffff"])].sort().join("-");
    return random.chance(0.3) ? escape() : letter();
  }

  const flags = random.chance(plain ? 0.05 : 0.6) ? random.pick(FLAGS) : "";
  // What a group holds after backtracking shows only if something reads it afterwards.
  const readGroups = (): string =>
    `(?:${group(2)}${item(1)})${random.pick(["", ...COUNTS])}${random.pick(["", "?"])}${item(1)}` +
    (closed.length > 0 ? random.pick([...closed, `(?(${random.integer(1, groups)})a|b)`]) : "");
  const body = plain && random.chance(0.6) ? readGroups() : choice(random.integer(0, 3));
  const characters = [...(flags + body + random.pick(["", "$", "\\Z"]))];
  while (random.chance(0.2)) {
    const inserted = random.some(0, 1, () => random.pick(SLIPS));
    characters.splice(random.integer(0, characters.length), random.integer(0, 1), ...inserted);
  }
  const character = (): string => (!plain && random.chance(0.3) ? random.pick(UNUSUAL) : letter());
  return { source: characters.join(""), texts: random.some(12, 12, () => random.some(0, 6, character).join("")) };
}
