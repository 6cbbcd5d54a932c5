// Tells the failures that a user can mend from the faults of this program. It imports nothing, as every command loads it.

const EXTERNAL = "ExternalError";

/** Something outside this program has failed. The message is for the user. */
export class ExternalError extends Error {
  override readonly name: string = EXTERNAL;
}

/** Words an error that has ended a check. */
export function describeFailure(error: unknown): string {
  // Each bundle has its own copy of the class, so the name is compared.
  if (error instanceof Error && error.name === EXTERNAL) return error.message;
  return `internal error: ${error instanceof Error ? error.message : String(error)}`;
}
