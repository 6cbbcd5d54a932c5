import type { RecordType, TypeTable, UnionType } from "../../model/types.ts";
import { ancestorsAndSelf } from "../../model/types.ts";

const byTable = new WeakMap<TypeTable, ReadonlyMap<RecordType, readonly RecordType[]>>();

/** Lists the type and its extensions, without the abstract ones. The nearest come first. */
export function concreteTypes(type: RecordType, table: TypeTable): readonly RecordType[] {
  const index = byTable.get(table) ?? indexOf(table);
  byTable.set(table, index);
  return index.get(type) ?? (type.isAbstract ? [] : [type]);
}

/** An abstract type that nothing extends stands for its future extensions, so that checks on it are still verified. */
export function candidatesOf(
  declared: RecordType | UnionType,
  concrete: (type: RecordType) => readonly RecordType[],
): RecordType[] {
  const members = declared.kind === "union" ? declared.members : [declared];
  return [...new Set(members.flatMap((member) => (concrete(member).length > 0 ? concrete(member) : [member])))];
}

function indexOf(table: TypeTable): Map<RecordType, RecordType[]> {
  const lineages = [...table.values()].flatMap((type) =>
    type.kind === "record" && !type.isAbstract ? [ancestorsAndSelf(type)] : [],
  );
  const index = new Map<RecordType, RecordType[]>();
  for (const types of lineages.sort((one, other) => one.length - other.length)) {
    for (const ancestor of types) {
      const known = index.get(ancestor) ?? [];
      known.push(...types.slice(-1));
      index.set(ancestor, known);
    }
  }
  return index;
}
