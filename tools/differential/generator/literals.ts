import type { Random } from "../../random.ts";

const INTEGERS = ["0x1F", "0xff_ff", "0b101", "1_000", "007", "9007199254740993", "123456789012345678901234567890"];
const DECIMALS = ["0.0", "1.0", "0.5", "2.5", "1.5", "3.0", "0.1", "0.00001", "1_0.2_5", "10000000000000000.0", "1.10"];
const WORDS = ["a", "ab", "pump", "REQ-7", " ", "é", "🚗", "\\", '\\"x', "\\n", "[x]", "//", "/*", "'x", "\t", "٣"];
const LINE_STARTS = ["\n", "\n  ", "\n    ", "\n\t", " \n  ", "\n\n  "];

export function integerLiteral(random: Random): string {
  return random.chance(0.1) ? random.pick(INTEGERS) : String(random.integer(0, 7));
}

export function decimalLiteral(random: Random): string {
  return random.chance(0.8) ? random.pick(DECIMALS) : `${random.integer(0, 999)}.${random.integer(0, 99_999)}`;
}

export function stringLiteral(random: Random): string {
  // A backslash at the end would escape the quote.
  const line = (): string =>
    random
      .some(0, 2, () => random.pick(WORDS))
      .join("")
      .replace(/\\$/, "\\b");
  if (random.chance(0.85)) return `"${line()}"`;
  const quotes = random.pick(["'''", '"""']);
  return quotes + line() + random.some(0, 3, () => random.pick(LINE_STARTS) + line()).join("") + quotes;
}
