/** In a project without errors every name resolves, so one that does not is a bug of ours. */
export function declared<Entry>(entries: ReadonlyMap<string, Entry>, name: string): Entry {
  const entry = entries.get(name);
  if (entry === undefined) throw new Error(`${name} is missing from a project without errors`);
  return entry;
}
