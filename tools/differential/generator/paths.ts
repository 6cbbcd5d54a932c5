import type { Member, Type } from "./project.ts";

/** A name that a check can read, like `c1.f2[0]`. */
export interface Path {
  readonly text: string;
  readonly type: Type;
  /** Conditions under which the name can be read, although its value may be null. */
  readonly guards: readonly string[];
  readonly optional: boolean;
}

/** The members themselves, and what can be reached from them in two steps. */
export function pathsFrom(members: readonly Member[]): Path[] {
  return members.flatMap(({ name, type, optional }) => reachable({ text: name, type, guards: [], optional }, 2));
}

export function guardsOfValue({ text, guards, optional }: Path): readonly string[] {
  return optional ? [...guards, `${text} != null`] : guards;
}

function reachable(path: Path, depth: number): Path[] {
  return [path, ...(depth === 0 ? [] : stepsFrom(path).flatMap((step) => reachable(step, depth - 1)))];
}

function stepsFrom(path: Path): Path[] {
  const { text, type } = path;
  const guards = guardsOfValue(path);
  const field = (member: Member): Path => ({
    text: `${text}.${member.name}`,
    type: member.type,
    guards,
    optional: member.optional,
  });
  switch (type.kind) {
    // Inherited components are left out, as the reference cannot read them through a reference.
    case "record":
    case "tuple":
      return type.members.map(field);
    case "union":
      return type.options
        .flatMap(({ members }) => members)
        .filter((member) => member.type.kind !== "array")
        .map((member) => field({ ...member, optional: true }));
    case "array":
      return ["0", `len(${text}) - 1`].map((index) => ({
        text: `${text}[${index}]`,
        type: type.element,
        guards: [...guards, `len(${text}) > 0`],
        optional: false,
      }));
    default:
      return [];
  }
}
