// More names than this would push the diagnostics off the screen.
const MOST_NAMES = 5;

/** Joins the first few names for a note, and says how many more there are. */
export function listSome(names: readonly string[]): string {
  const rest = names.length - MOST_NAMES;
  return names.slice(0, MOST_NAMES).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
