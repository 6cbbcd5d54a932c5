// Z3 counts its own steps, and the count does not depend on the machine or its load. All of these are part of the
// key of a verdict.

export const LIMITS = {
  /** Raise it whenever the way of asking Z3, or of choosing values, changes. */
  procedure: 1,
  /** A first try in the context that is kept. Nearly every query needs less than a tenth of this. */
  quickSteps: 20_000,
  /** For each of the two solvers that try a query in a new context: about a second. */
  steps: 400_000,
  /** For one try at a smaller value, and the number of such tries for one solution. */
  shrinkSteps: 30_000,
  shrinkTries: 48,
  /** Of the values and objects in one solution. */
  values: 20_000,
  objects: 100,
} as const;
