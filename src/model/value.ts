// Values are plain data that name types and objects rather than point at them, so they outlive a model.
// Every `at` is a node of the declaration that holds the value, counted from that declaration's own node.

/** Boolean, Integer, String and Markup_String are the JavaScript primitives. An unset component or field is null. */
export type Value = boolean | bigint | string | Decimal | EnumValue | Reference | TupleValue | ArrayValue;

/** An exact rational in lowest terms. The denominator is positive. */
export interface Decimal {
  readonly kind: "decimal";
  readonly numerator: bigint;
  readonly denominator: bigint;
  /** Is set for the literal `-0.0`, which equals zero. Only the API dump tells the two apart. */
  readonly negativeZero?: true;
}

export interface EnumValue {
  readonly kind: "enum";
  /** The qualified name of the enumeration. */
  readonly type: string;
  readonly literal: string;
}

export interface Reference {
  readonly kind: "reference";
  readonly package: string;
  readonly name: string;
  readonly at: number;
  /**
   * The qualified names of the record types that the target may have or extend. A markup link has none: any will do.
   */
  readonly expects: readonly string[];
  /** The offset of the object's name in the string's token. Only a link in a Markup_String has one. */
  readonly offset?: number;
}

export interface TupleValue {
  readonly kind: "tuple";
  /** There is one value for each field of the type. */
  readonly values: readonly (Value | null)[];
  /** The position of each value; for an unset field, that of the tuple. */
  readonly at: readonly number[];
}

export interface ArrayValue {
  readonly kind: "array";
  readonly values: readonly Value[];
  readonly at: readonly number[];
}

/** The rational `numerator / denominator`. The denominator must not be zero. */
export function decimal(numerator: bigint, denominator: bigint): Decimal {
  let divisor = numerator < 0n ? -numerator : numerator;
  for (let rest = denominator < 0n ? -denominator : denominator; rest !== 0n;) {
    const next = divisor % rest;
    divisor = rest;
    rest = next;
  }
  if (denominator < 0n) divisor = -divisor;
  return { kind: "decimal", numerator: numerator / divisor, denominator: denominator / divisor };
}
