// Reads and writes trlc-baseline.json. Users keep this file in git, so every later version must read format 1.

import { type Baseline, type BaselineEntry, idOf } from "../diagnostics/baseline.ts";
import { safeJson } from "../report/display.ts";
import { compareCodePoints } from "../report/order.ts";
import { conflictIn } from "../syntax/accidents.ts";

export const BASELINE_NAME = "trlc-baseline.json";

const FORMAT_VERSION = 1;
const FIELDS = ["project", "declaration", "code", "member", "tokens", "count"] as const;

export type ParsedBaseline =
  | { readonly kind: "baseline"; readonly baseline: Baseline }
  | { readonly kind: "damaged" | "newer"; readonly line: number | null; readonly message: string };

/** Writes one entry to a line, in a fixed order, so that a review and a merge see only what has changed. */
export function printBaseline(baseline: Baseline): string {
  const lines = baseline
    .toSorted((a, b) => compareCodePoints(idOf(a), idOf(b)))
    .map((entry) => {
      const fields = FIELDS.flatMap((name) => (entry[name] === null ? [] : [`"${name}": ${safeJson(entry[name])}`]));
      return `\n    { ${fields.join(", ")} }`;
    });
  return `{\n  "version": ${FORMAT_VERSION},\n  "entries": [${lines.join(",")}\n  ]\n}\n`;
}

export function parseBaseline(text: string): ParsedBaseline {
  const damaged = (cause: string, offset?: number): ParsedBaseline => ({
    kind: "damaged",
    line: offset === undefined ? null : text.slice(0, offset).split("\n").length,
    message: cause,
  });
  const conflict = conflictIn(text);
  if (conflict !== null) {
    return damaged(`${conflict.message}; take either side's file, then run trlc baseline --prune`, conflict.start);
  }
  const advice = "; restore the file from git, or run trlc baseline to record it anew";

  let document: unknown;
  try {
    document = JSON.parse(text);
  } catch (error) {
    const position = /position (\d+)/.exec(String(error))?.[1];
    return damaged(`this is not valid JSON${advice}`, position === undefined ? undefined : Number(position));
  }
  const { version, entries } = isObject(document) ? document : {};
  if (typeof version === "number" && version > FORMAT_VERSION) {
    return {
      kind: "newer",
      line: null,
      message: `this baseline has format version ${version}, which needs a newer trlc`,
    };
  }
  if (version !== FORMAT_VERSION || !Array.isArray(entries)) {
    return damaged(`a baseline needs "version": ${FORMAT_VERSION} and a list of "entries"${advice}`);
  }

  // A merge can bring the same entry twice. Adding the counts up could hide a new diagnostic, so the lower one holds.
  const byId = new Map<string, BaselineEntry>();
  for (const [index, item] of entries.entries()) {
    const entry = entryOf(item);
    if (typeof entry === "string") return damaged(`entry ${index + 1} ${entry}${advice}`);
    if (entry.count < (byId.get(idOf(entry))?.count ?? Infinity)) byId.set(idOf(entry), entry);
  }
  return { kind: "baseline", baseline: [...byId.values()] };
}

/** Returns the entry, or what is wrong with it. */
function entryOf(item: unknown): BaselineEntry | string {
  if (!isObject(item)) return "is not an object";
  const unknown = Object.keys(item).find((key) => !FIELDS.some((name) => name === key));
  if (unknown !== undefined) return `has the unknown field ${JSON.stringify(unknown)}`;
  const { project = null, declaration, code, member = null, tokens = null, count } = item;
  if (typeof declaration !== "string" || typeof code !== "string") return 'needs a "declaration" and a "code"';
  if (typeof count !== "number" || !Number.isSafeInteger(count) || count < 1) return 'needs a "count" of 1 or more';
  if (!isTextOrNull(project) || !isTextOrNull(member) || !isTextOrNull(tokens)) return "has a field that is no string";
  return { project, declaration, code, member, tokens, count };
}

function isObject(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

function isTextOrNull(value: unknown): value is string | null {
  return value === null || typeof value === "string";
}
