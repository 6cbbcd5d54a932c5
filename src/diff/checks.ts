// Lists the checks that differ between two sides, and asks how each new one relates to the old.

import { type Check, type Expression, operandsOf } from "../model/expression.ts";
import { groupBy } from "../model/group-by.ts";
import { ancestorsAndSelf, type CompositeType } from "../model/types.ts";
import { positionOf } from "../objects/describe.ts";
import { compareChecks } from "../verify/compare/compare.ts";
import type { Ask } from "../verify/smt/query.ts";
import { type Doubts, when } from "./doubts.ts";
import type { DeclaredType } from "./models.ts";
import type { Pairing } from "./side.ts";
import type { CheckChange, CheckState } from "./types.ts";

interface WrittenCheck {
  readonly check: Check;
  readonly state: CheckState;
  /** The tokens of the condition. */
  readonly tokens: string;
  readonly reads: readonly string[];
}

type Match = readonly [before: WrittenCheck | null, after: WrittenCheck | null];

export async function diffChecks(byName: Pairing<DeclaredType>, doubts: Doubts, ask: Ask): Promise<CheckChange[]> {
  const types = withRenames(byName);
  const changes: CheckChange[] = [];
  for (const { before, after } of types.pairs) {
    const [old, fresh] = [before.type, after.type];
    if (old.kind === "enum" || fresh.kind === "enum" || old.checksHash === fresh.checksHash) continue;
    if (old.incomplete || fresh.incomplete) {
      doubts.add(
        after.name,
        `an error keeps some of its checks from being read ${when(old.incomplete, fresh.incomplete)}`,
      );
      continue;
    }
    for (const match of matchChecks(before, old, after, fresh)) {
      const comparison = await compareChecks(
        { type: old, table: before.owner.project.types, check: match[0]?.check ?? null },
        { type: fresh, table: after.owner.project.types, check: match[1]?.check ?? null },
        ask,
      );
      changes.push({ ...changeOf(after.name, match), ...comparison });
    }
  }
  const ownChecks = (declared: DeclaredType): WrittenCheck[] =>
    declared.type.kind === "enum" ? [] : declared.type.checks.map((check) => written(declared, check));
  return [
    ...changes,
    ...types.removed.flatMap((old) => ownChecks(old).map((each) => changeOf(old.name, [each, null]))),
    ...types.added.flatMap((fresh) => ownChecks(fresh).map((each) => changeOf(fresh.name, [null, each]))),
  ];
}

/** Also pairs a removed type with the one added type that has the same components, so a new name hides no loosening. */
function withRenames({ pairs, removed, added }: Pairing<DeclaredType>): Pairing<DeclaredType> {
  const namesIn = ({ type }: DeclaredType): string =>
    type.kind === "enum"
      ? ""
      : type.components
          .map(({ name }) => `${type.kind} ${name}`)
          .sort()
          .join();
  const news = groupBy(added, namesIn);
  const renames = [...groupBy(removed, namesIn)].flatMap(([names, [before, ...twins]]) => {
    const [after, ...newTwins] = news.get(names) ?? [];
    return names !== "" && before && after && twins.length + newTwins.length === 0 ? { before, after } : [];
  });
  const renamed = new Set(renames.flatMap(({ before, after }) => [before, after]));
  const isUnpaired = (each: DeclaredType): boolean => !renamed.has(each);
  return { pairs: [...pairs, ...renames], removed: removed.filter(isUnpaired), added: added.filter(isUnpaired) };
}

function changeOf(type: string, [before, after]: Match): CheckChange {
  const change = before === null ? "added" : after === null ? "removed" : "changed";
  return { type, change, relation: null, before: before?.state ?? null, after: after?.state ?? null, examples: [] };
}

/** Checks have no names, so an old one is paired with the new one that is most like it. Equal pairs are left out. */
function matchChecks(before: DeclaredType, old: CompositeType, after: DeclaredType, fresh: CompositeType): Match[] {
  const [oldOwn, oldInherited] = splitChecks(before, old, fresh);
  const [newOwn, newInherited] = splitChecks(after, fresh, old);
  const matches: Match[] = [];
  const pairUp = (belongTogether: (one: WrittenCheck, other: WrittenCheck) => boolean): void => {
    for (const one of oldOwn) {
      const other = [...newOwn].find((each) => belongTogether(one, each));
      if (other === undefined) continue;
      oldOwn.delete(one);
      newOwn.delete(other);
      if (!areSame(one, other)) matches.push([one, other]);
    }
  };
  pairUp(areSame);
  // A check that has only moved between a type and its parent still runs on this type.
  for (const one of oldOwn) if (newInherited().some((other) => areSame(one, other))) oldOwn.delete(one);
  for (const other of newOwn) if (oldInherited().some((one) => areSame(one, other))) newOwn.delete(other);
  pairUp((one, other) => one.tokens === other.tokens);
  pairUp((one, other) => one.check.message === other.check.message && one.reads.join() === other.reads.join());
  pairUp((one, other) => one.check.message === other.check.message);
  pairUp((one, other) => one.reads.join() === other.reads.join());
  if (oldOwn.size === 1 && newOwn.size === 1)
    pairUp((one, other) => one.reads.some((name) => other.reads.includes(name)));
  return [
    ...matches,
    ...Array.from(oldOwn, (one): Match => [one, null]),
    ...Array.from(newOwn, (other): Match => [null, other]),
  ];
}

/** A type gains or loses the checks of an ancestor that only one side has, so those count as its own. */
function splitChecks(
  declared: DeclaredType,
  type: CompositeType,
  counterpart: CompositeType,
): [own: Set<WrittenCheck>, inherited: () => WrittenCheck[]] {
  const lineage = (each: CompositeType): CompositeType[] => (each.kind === "record" ? ancestorsAndSelf(each) : [each]);
  const shared = new Set(
    lineage(counterpart)
      .slice(0, -1)
      .map(({ qualifiedName }) => qualifiedName),
  );
  const checksOf = (isShared: boolean): WrittenCheck[] =>
    lineage(type)
      .filter(({ qualifiedName }) => shared.has(qualifiedName) === isShared)
      .flatMap(({ checks }) => checks.map((check) => written(declared, check)));
  return [new Set(checksOf(false)), () => checksOf(true)];
}

function areSame(one: WrittenCheck, other: WrittenCheck): boolean {
  const keys = ["severity", "message", "details", "component"] as const;
  return one.tokens === other.tokens && keys.every((key) => one.state[key] === other.state[key]);
}

function written({ owner }: DeclaredType, check: Check): WrittenCheck {
  const { unit, node: inside } = check.condition.at;
  const { source, base } = unit;
  const { nodes } = source.syntax;
  const declaration = nodes.children(base).find((child) => base + inside < nodes.next(child)) ?? base;
  const first = declaration + 1;
  const end = nodes.next(first);

  // The condition is put on one line, without its comments.
  let condition = "";
  for (let node = nodes.tokenFrom(first), last = nodes.start(node); node < end; node = nodes.tokenFrom(node + 1)) {
    condition += (nodes.start(node) > last ? " " : "") + nodes.textOf(node);
    last = nodes.end(node);
  }
  const { file, line } = positionOf(owner.project, { source, start: nodes.start(first) });
  const { severity, message, details, anchor } = check;
  return {
    check,
    state: { file, line, condition, severity, message, details, component: anchor?.name ?? null },
    tokens: nodes.tokensText(first, end),
    reads: [...new Set(componentsIn(check.condition))].sort(),
  };
}

function componentsIn(expression: Expression): string[] {
  return expression.kind === "component" ? [expression.component.name] : operandsOf(expression).flatMap(componentsIn);
}
