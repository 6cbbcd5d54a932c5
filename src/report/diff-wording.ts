// The words that the text and the Markdown form of a diff share.

import type { CheckChange, CheckExample, CheckState, Diff, Impact, ObjectChange, Words } from "../diff/types.ts";
import { groupBy } from "../model/group-by.ts";
import { count } from "./text.ts";

// This much unchanged text on each side of a change is enough to find it in a long requirement.
const CONTEXT_CHARACTERS = 80;
// A longer path is cut in the middle. The entry of its first object continues it.
const MAX_NAMES_IN_PATH = 5;

/** Whether the check may now accept what it refused. One that is unproved may, so it is shown as prominently. */
export function mayBeLoosened({ relation, change }: CheckChange): boolean {
  return change !== "added" && (relation === "weaker" || relation === "incomparable" || relation === "unproved");
}

/** Puts the checks that may be loosened first. */
export function inOrderOfRisk(checks: readonly CheckChange[]): CheckChange[] {
  return checks.toSorted((a, b) => Number(mayBeLoosened(b)) - Number(mayBeLoosened(a)));
}

export function warningOn({ checks }: Diff): string | null {
  const risky = checks.filter(mayBeLoosened);
  const loosened = risky.filter(({ examples }) => examples.some(({ acceptedBy }) => acceptedBy === "after")).length;
  const unproved = risky.length - loosened;
  const parts = [
    ...(loosened > 0
      ? [`${count(loosened, "check")} now ${loosened === 1 ? "accepts" : "accept"} what was refused`]
      : []),
    ...(unproved > 0 ? [`${count(unproved, "check")} may have been loosened (unproved)`] : []),
  ];
  return parts.length === 0 ? null : parts.join(", and ");
}

export function summaryOf(diff: Diff): string {
  const kinds = groupBy(diff.objects, ({ change }) => change);
  const objects = (["added", "removed", "changed", "renamed", "moved"] as const).flatMap((change) => {
    const number = kinds.get(change)?.length;
    return number === undefined ? [] : `${count(number, "object")} ${change}`;
  });
  const others = [
    [diff.impact.length, `${count(diff.impact.length, "object")} affected`],
    [diff.types.length, count(diff.types.length, "type")],
    [diff.checks.length, count(diff.checks.length, "check")],
    [diff.uncompared.length, `${diff.uncompared.length} not compared`],
  ] as const;
  const parts = [...objects, ...others.flatMap(([number, text]) => (number === 0 ? [] : text))];
  return parts.length === 0 ? "no change" : parts.join(", ");
}

export function verdictOn({ change, relation }: CheckChange): string {
  if (relation === null) return `${change} with its type`;
  return change === "changed" ? relation : `${relation} (${change})`;
}

export function printCheck({ condition, severity, message, details, component }: CheckState): string {
  const extras = [details === null ? [] : JSON.stringify(details), component ?? []].flat();
  return [condition, `${severity} ${JSON.stringify(message)}`, ...extras].join(", ");
}

export function introduce({ acceptedBy, failsOtherCheck }: CheckExample): string {
  const rest = failsOtherCheck ? ", though another check still refuses it" : "";
  return `${acceptedBy === "after" ? "Refused before, accepted now" : "Accepted before, refused now"}${rest}:`;
}

/** Lists how an object differs apart from its values, each as what it was and what it is. */
export function relocations({ before, after }: ObjectChange): { what: string; before: string; after: string }[] {
  if (before === null || after === null) return [];
  const sectionOf = (titles: readonly string[]): string => (titles.length === 0 ? "(none)" : titles.join(" / "));
  return [
    { what: "name", before: before.name, after: after.name },
    { what: "type", before: before.type, after: after.type },
    { what: "file", before: before.file.replace(/^\.\//, ""), after: after.file.replace(/^\.\//, "") },
    { what: "section", before: sectionOf(before.sections), after: sectionOf(after.sections) },
  ].filter((each) => each.before !== each.after);
}

/** Lists the path of an affected object, with null in place of the names that are left out. */
export function shortPath({ via, depth }: Impact): (string | null)[] {
  return via.length === depth && depth <= MAX_NAMES_IN_PATH ? [...via] : [...via.slice(0, 1), null, ...via.slice(-1)];
}

/** Cuts the middle out of each long stretch of unchanged text, and makes changed white space visible. */
export function abridge(words: readonly Words[]): Words[] {
  return words.map(({ change, text }, index) => {
    if (change !== "same")
      return { change, text: text.trim() === "" ? text.replace(/\n/g, "↵").replace(/\s/g, "·") : text };
    if (text.length <= 3 * CONTEXT_CHARACTERS) return { change, text };
    const characters = Array.from(text);
    const head =
      index === 0
        ? ""
        : characters
            .slice(0, CONTEXT_CHARACTERS)
            .join("")
            .replace(/\s+\S*$/, " ");
    const tail =
      index === words.length - 1
        ? ""
        : characters
            .slice(-CONTEXT_CHARACTERS)
            .join("")
            .replace(/^\S*\s+/, " ");
    return { change, text: `${head}…${tail}` };
  });
}
