/** The arguments or the configuration are wrong, so nothing can be checked. It never leaves `loadProjects`. */
export class UsageError extends Error {}
