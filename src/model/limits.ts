// Each limit is far above real use, and low enough that reaching it takes well under a second.

/** Of a number that is written or computed. Reducing a fraction takes time with the square of this. */
export const MOST_DIGITS = 20_000;

export const LARGEST_EXPONENT = 10_000n;

/** Of brackets in an expression and of tuples in tuples. Whatever walks them may do so by recursion. */
export const DEEPEST_NESTING = 256;
