import type { Decimal } from "./value.ts";

/** Writes a Decimal as a TRLC literal. Returns null if no literal has exactly this value, as for a third. */
export function printDecimal({ numerator, denominator }: Decimal): string | null {
  // A literal's denominator is a product of twos and fives, so one decimal place for each of its bits is enough.
  const places = denominator.toString(2).length;
  const scale = 10n ** BigInt(places);
  if (scale % denominator !== 0n) return null;
  const digits = String(((numerator < 0n ? -numerator : numerator) * scale) / denominator).padStart(places + 1, "0");
  let end = digits.length;
  while (end > digits.length - places + 1 && digits[end - 1] === "0") end--;
  return `${numerator < 0n ? "-" : ""}${digits.slice(0, -places)}.${digits.slice(-places, end)}`;
}
