// Z3 counts its own steps, and the count does not depend on the machine or its load. Every limit here is part of the
// cache key of a verdict.

export const LIMITS = {
  /** Raise this version whenever the way of asking Z3, or of choosing values, changes. */
  procedure: 1,
  /** The first try, in the reused Z3 context, gets this many steps. Nearly every query needs less than a tenth. */
  quickSteps: 20_000,
  /** Each of the two solvers that try a query in a new context gets this many steps, about a second's worth. */
  steps: 400_000,
  /** A query on the small budget gets this many steps in place of those. */
  smallSteps: 100_000,
  /** One try at a smaller value gets `shrinkSteps` steps, and one solution gets `shrinkTries` tries. */
  shrinkSteps: 30_000,
  shrinkTries: 48,
  /** At most this many values and objects are read from one solution. */
  values: 20_000,
  objects: 100,
} as const;
