import { covers, parentPackage } from "../../model/names.ts";
import type { Import } from "../../syntax/file.ts";
import type { Files, InputFile } from "./files.ts";
import type { Packages } from "./packages.ts";

/**
 * Finds the `-I` files that no primary file needs. Need spreads from the primary files, by package and kind of file.
 * The import `ignored` is taken to be absent.
 */
export function unneededFiles({ readable }: Files, { byName, ofFile }: Packages, ignored?: Import): Set<InputFile> {
  const unneeded = new Set(readable.filter(({ include }) => include));
  if (unneeded.size === 0) return unneeded;

  const groups = new Map<string, InputFile[]>();
  for (const [file, name] of ofFile) {
    const key = `${file.kind} ${name}`;
    const group = groups.get(key) ?? [];
    group.push(file);
    groups.set(key, group);
  }

  const needed = new Map<string, readonly [InputFile["kind"], string]>();
  const need = (kind: InputFile["kind"], name: string): unknown => needed.set(`${kind} ${name}`, [kind, name]);
  for (const [file, name] of ofFile) if (!file.include) need(file.kind, name);

  // A map's iterator also visits what is added on the way.
  for (const [key, [kind, name]] of needed) {
    need("model", name);
    need("model", parentPackage(name) ?? name);
    for (const file of groups.get(key) ?? []) {
      unneeded.delete(file);
      for (const clause of file.source.syntax.preamble.imports) {
        if (clause === ignored) continue;
        for (const other of clause.wildcard ? byName.keys() : [clause.name])
          if (covers(clause, other)) need(kind, other);
      }
    }
  }
  return unneeded;
}
