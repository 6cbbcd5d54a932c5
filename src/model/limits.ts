// Each limit is far above real use, and low enough that reaching it takes well under a second.

/** The limit on the digits of a written or computed number. Reducing a fraction takes time quadratic in the digits. */
export const MOST_DIGITS = 20_000;

export const LARGEST_EXPONENT = 10_000n;

/** The limit on nested brackets and on tuples in tuples. It is low enough that both can be walked by recursion. */
export const DEEPEST_NESTING = 256;
