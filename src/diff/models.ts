// Lists the types that differ between two sides, with their components, fields and literals.

import { spanAt } from "../model/place.ts";
import { printType, printValue } from "../model/print-value.ts";
import type { Component, DescribedName, NamedType } from "../model/types.ts";
import { positionOf } from "../objects/describe.ts";
import { type Doubts, when } from "./doubts.ts";
import { type Declared, pairByName, type Pairing, type Side } from "./side.ts";
import type { MemberChange, TypeChange } from "./types.ts";

export interface DeclaredType extends Declared {
  readonly type: NamedType;
}

interface Member extends Pick<MemberChange, "kind" | "name"> {
  readonly text: string;
}

/** Pairs the types of two sides, and leaves out those that an error hides or cuts short. */
export function matchTypes(oldSide: Side, newSide: Side, doubts: Doubts): Pairing<DeclaredType> {
  const { pairs, added, removed } = pairByName(typesOf(oldSide), typesOf(newSide));
  return {
    pairs: pairs.filter(({ before: { type: old }, after: { type: fresh } }) => {
      if (!old.broken && !fresh.broken) return true;
      if (old.layoutHash !== fresh.layoutHash)
        doubts.add(fresh.qualifiedName, `it has an error ${when(old.broken, fresh.broken)}`);
      return false;
    }),
    added: added.filter(({ name, fileKey }) => !doubts.mayHide("before", name, fileKey)),
    removed: removed.filter(({ name, fileKey }) => !doubts.mayHide("after", name, fileKey)),
  };
}

export function diffTypes({ pairs, added, removed }: Pairing<DeclaredType>): TypeChange[] {
  const describe = (shown: DeclaredType, change: TypeChange["change"], members: MemberChange[]): TypeChange => {
    const { file, line } = positionOf(shown.owner.project, spanAt(shown.type.at));
    return { name: shown.name, change, file, line, members };
  };
  return [
    ...pairs.flatMap(({ before, after }) => {
      const members = before.type === after.type ? [] : diffMembers(membersOf(before.type), membersOf(after.type));
      return members.length === 0 ? [] : describe(after, "changed", members);
    }),
    ...removed.map((old) => describe(old, "removed", diffMembers(membersOf(old.type), []))),
    ...added.map((fresh) => describe(fresh, "added", diffMembers([], membersOf(fresh.type)))),
  ];
}

/** A model that several projects share is listed once. */
function typesOf(side: Side): DeclaredType[] {
  const types = new Map<string, DeclaredType>();
  for (const owner of side) {
    for (const [name, type] of owner.project.types) {
      const fileKey = type.at.unit.source.key;
      if (!types.has(`${name} ${fileKey}`)) types.set(`${name} ${fileKey}`, { name, fileKey, owner, type });
    }
  }
  return [...types.values()];
}

function diffMembers(before: readonly Member[], after: readonly Member[]): MemberChange[] {
  const keyOf = ({ kind, name }: Member): string => `${kind} ${name}`;
  const byKey = (members: readonly Member[]): Map<string, Member> =>
    new Map(members.map((each) => [keyOf(each), each]));
  const [olds, news] = [byKey(before), byKey(after)];
  return [...byKey([...after, ...before])].flatMap(([key, { kind, name }]): MemberChange[] => {
    const [old = null, fresh = null] = [olds.get(key)?.text, news.get(key)?.text];
    const change = old === null ? "added" : fresh === null ? "removed" : "changed";
    return old === fresh ? [] : [{ kind, name, change, before: old, after: fresh }];
  });
}

/** What a record type inherits is listed with the type that declares it. */
function membersOf(type: NamedType): Member[] {
  const heading = (text: string): Member => ({ kind: "heading", name: type.name, text });
  switch (type.kind) {
    case "enum":
      return [
        heading(`enum ${described(type)}`),
        ...Array.from(type.literals.values(), (each): Member => ({
          kind: "literal",
          name: each.name,
          text: described(each),
        })),
      ];
    case "tuple": {
      const fields = type.components.map(({ name, index }) => {
        const separator = type.separators[index - 1];
        return index === 0 ? name : `${separator === undefined ? "," : ` ${separator.symbol}`} ${name}`;
      });
      return [
        heading(`tuple ${described(type)} (${fields.join("")})`),
        ...type.components.map((each) => memberOf("field", each)),
      ];
    }
    case "record": {
      const { parent, components, frozen } = type;
      const modifier = type.isAbstract ? "abstract " : type.declaredFinal ? "final " : "";
      const freezes = components.flatMap(({ index, name, type: declared }): Member[] => {
        const value = parent?.frozen.has(index) ? undefined : frozen.get(index)?.value;
        return value === undefined
          ? []
          : [{ kind: "freeze", name, text: `freeze ${name} = ${printValue(value, declared)}` }];
      });
      return [
        heading(`${modifier}type ${described(type)}${parent === null ? "" : ` extends ${parent.qualifiedName}`}`),
        ...components.slice(parent?.components.length).map((each) => memberOf("component", each)),
        ...freezes,
      ];
    }
  }
}

function memberOf(kind: Member["kind"], component: Component): Member {
  const { name, optional, type } = component;
  return { kind, name, text: `${described(component)} ${optional ? "optional " : ""}${printType(type)}` };
}

function described({ name, description }: DescribedName): string {
  return description === null ? name : `${name} ${JSON.stringify(description)}`;
}
