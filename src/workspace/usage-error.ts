/** The arguments or the configuration are wrong, so nothing can be checked. It never leaves `loadProjects`. */
export class UsageError extends Error {
  /** The message begins with this place, if there is one. */
  readonly place: ErrorPlace | undefined;

  constructor(reason: string, at?: Omit<ErrorPlace, "reason">) {
    super(at === undefined ? reason : `${at.file}:${at.line}: ${reason}`);
    this.place = at && { ...at, reason };
  }
}

/** The line of a file that is wrong, and why. */
export interface ErrorPlace {
  /** The path is absolute, or relative to the folder from which the projects were loaded. */
  readonly file: string;
  readonly line: number;
  readonly reason: string;
}
