// A baseline lists the diagnostics that a team has accepted for now. This file matches diagnostics against one.

/** Identifies a diagnostic without its position or wording, so it survives moving and reformatting. */
export interface BaselineKey {
  /** The name of the `[[project]]`, or null if the configuration has none. */
  readonly project: string | null;
  readonly declaration: string;
  readonly code: string;
  readonly member: string | null;
  /** A hash of the text that the diagnostic keeps from being checked in full, or null if there is no such text. */
  readonly tokens: string | null;
}

export interface BaselineEntry extends BaselineKey {
  /** How many diagnostics have this key. */
  readonly count: number;
}

export type Baseline = readonly BaselineEntry[];

/** Equal keys, and only those, have equal ids. */
export function idOf({ project, declaration, code, member, tokens }: BaselineKey): string {
  return JSON.stringify([project, declaration, code, member, tokens]);
}

export interface Matcher {
  /** Says whether a diagnostic is known. An entry excuses no more diagnostics than its count. */
  readonly take: (key: BaselineKey) => boolean;
  /** Lists the entries that could excuse more diagnostics than they have. */
  readonly unused: () => BaselineEntry[];
}

export function createMatcher(baseline: Baseline): Matcher {
  const remaining = new Map(baseline.map((entry) => [idOf(entry), entry.count]));
  return {
    take(key) {
      const id = idOf(key);
      const left = remaining.get(id) ?? 0;
      if (left > 0) remaining.set(id, left - 1);
      return left > 0;
    },
    unused: () => baseline.filter((entry) => remaining.get(idOf(entry)) !== 0),
  };
}

/** Makes one entry for each distinct key. */
export function entriesOf(keys: readonly BaselineKey[]): BaselineEntry[] {
  const entries = new Map<string, BaselineEntry>();
  for (const key of keys) entries.set(idOf(key), { ...key, count: (entries.get(idOf(key))?.count ?? 0) + 1 });
  return [...entries.values()];
}

/**
 * Lowers each count to the number of diagnostics that are still there, and drops the entries that have none. An entry
 * whose object was edited no longer matches, but stays, because its error has not been mended.
 */
export function prune(baseline: Baseline, current: readonly BaselineKey[]): BaselineEntry[] {
  const exact = new Map(entriesOf(current).map((entry) => [idOf(entry), entry.count]));
  const { take } = createMatcher(baseline);
  const edited = new Set(current.filter((key) => !take(key)).map((key) => idOf({ ...key, tokens: null })));
  return baseline.flatMap((entry) => {
    const count = Math.min(entry.count, exact.get(idOf(entry)) ?? 0);
    if (count > 0) return [{ ...entry, count }];
    return entry.tokens !== null && edited.has(idOf({ ...entry, tokens: null })) ? [entry] : [];
  });
}
