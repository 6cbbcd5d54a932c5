/** Looks up a name. In a project without errors every name resolves, so a missing one is a bug in trlc. */
export function declared<Entry>(entries: ReadonlyMap<string, Entry>, name: string): Entry {
  const entry = entries.get(name);
  if (entry === undefined) throw new Error(`${name} is missing from a project without errors`);
  return entry;
}
