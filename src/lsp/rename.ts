// A rename is tried out before it is offered: the engine checks the edited texts, and must find no new error.

import { linesOf } from "../engine/reporting.ts";
import type { Analysis, Engine } from "../engine/engine.ts";
import { contentOfText } from "../syntax/content.ts";
import { KEYWORDS } from "../syntax/kinds.ts";
import type { Span } from "../syntax/source.ts";
import type { FileChange } from "./edits.ts";
import type { Mention } from "./names/mentions.ts";
import { isOnlyIncluded, locate, type Names, namesOf } from "./names/names.ts";
import { findHiddenRivals, findUses } from "./names/search.ts";
import { type Declared, declarationsOf } from "./names/symbols.ts";
import { projectsWith, type Spot, type Target, targetAt } from "./navigation.ts";
import type { View } from "./view.ts";

/** Its message is for the user. */
export class Refused extends Error {}

export function renameTarget(spot: Spot): Target {
  const target = targetAt(spot);
  if (target === undefined) throw new Refused("there is no object, type, component or literal here to rename");
  if (target.declarations[0].kind === "package") throw new Refused("a package cannot be renamed");
  requireOwn(spot.view, target.name, target.declarations);
  return target;
}

export async function rename(spot: Spot, newName: string, engine: Engine): Promise<FileChange[]> {
  const { view } = spot;
  const target = renameTarget(spot);
  if (!/^[a-zA-Z]\w*$/.test(newName)) {
    throw new Refused(`'${newName}' is no name: it must begin with a letter, and hold only letters, digits and _`);
  }
  if (KEYWORDS.has(newName)) throw new Refused(`'${newName}' is a keyword`);
  if (newName === target.name) return [];

  const { declarations, uses } = gather(view, target);
  requireOwn(view, target.name, declarations);
  const changes = changesOf([...uses.values()].flat(), newName);
  for (const [names, mentions] of uses) {
    const [rival] = findHiddenRivals(names, newName).filter((span) => !mentions.some((each) => isAt(each, span)));
    if (rival !== undefined) {
      throw new Refused(`'${newName}' may clash with the name at ${placeOf(names, rival)}; fix the error there first`);
    }
    const analysis = await checkChanged(names, changes, engine);
    requireNoNewError(names.checked.analysis, analysis, [target.name, newName]);
    if (declarations[0]?.kind !== "component") continue;
    // A component can hide a package or an enumeration, or be found by a read through a union, without any error.
    const after = namesOf({ ...names.checked, analysis }, view.parser);
    const ids = new Set(declarations.map(({ span }) => `${shifted(span, changes)} ${span.source.key}`));
    if (findUses(after, newName, ids).mentions.length !== mentions.length) {
      throw new Refused(`a check already uses the name '${newName}' for something else, and would change its meaning`);
    }
  }
  return [...changes.values()];
}

function requireOwn(view: View, name: string, declarations: readonly Declared[]): void {
  for (const { span } of declarations) {
    const located = locate(view, span.source.key);
    if (!located.every(isOnlyIncluded)) continue;
    throw new Refused(`'${name}' is declared in ${located[0]?.file.path ?? ""}, which this project only includes`);
  }
}

/** Components that one check reads through a union keep one name, so each of them brings in the others. */
function gather(view: View, target: Target): { declarations: Declared[]; uses: Map<Names, readonly Mention[]> } {
  const byId = new Map(target.declarations.map((each) => [each.id, each]));
  for (;;) {
    const [declarations, ids] = [[...byId.values()], new Set(byId.keys())];
    const uses = new Map<Names, readonly Mention[]>();
    for (const names of projectsWith(view, declarations)) {
      const { mentions, doubts } = findUses(names, target.name, ids);
      const [doubt] = doubts;
      if (doubt !== undefined) {
        throw new Refused(`an error hides what '${target.name}' means at ${placeOf(names, doubt)}; fix it first`);
      }
      uses.set(names, mentions);
      for (const { meaning } of mentions) {
        if (meaning.kind === "union field") for (const each of declarationsOf(names, meaning)) byId.set(each.id, each);
      }
    }
    if (byId.size === ids.size) return { declarations, uses };
  }
}

/** By the key of the file. The edits are in source order. */
function changesOf(mentions: readonly Mention[], text: string): Map<string, FileChange> {
  const spans = new Map<string, Map<number, Span>>();
  for (const { span } of mentions) {
    spans.set(span.source.key, (spans.get(span.source.key) ?? new Map<number, Span>()).set(span.start, span));
  }
  const changes = new Map<string, FileChange>();
  for (const [key, inFile] of spans) {
    const sorted = [...inFile.values()].sort((a, b) => a.start - b.start);
    const edits = sorted.map(({ start, end }) => ({ start, end, text }));
    if (sorted[0] !== undefined) changes.set(key, { source: sorted[0].source, edits });
  }
  return changes;
}

function checkChanged({ checked }: Names, changes: ReadonlyMap<string, FileChange>, engine: Engine): Promise<Analysis> {
  const files = checked.snapshot.files.map((file) => {
    const edits = changes.get(file.key)?.edits;
    if (edits === undefined || file.content.kind !== "text") return file;
    const old = file.content.text;
    const pieces = edits.map(({ start, text }, index) => old.slice(edits[index - 1]?.end ?? 0, start) + text);
    return { ...file, content: contentOfText(pieces.join("") + old.slice(edits.at(-1)?.end)) };
  });
  return engine.check({ ...checked.snapshot, files }, { ...checked.options, verify: false });
}

/** A rename moves nothing to another line. It may change the names in a message, and the advice after it. */
function requireNoNewError(before: Analysis, after: Analysis, names: readonly string[]): void {
  const either = new RegExp(`\\b(?:${names.join("|")})\\b`, "g");
  const errorsOf = ({ report }: Analysis): Map<string, string> =>
    new Map(
      report.diagnostics
        .filter(({ kind }) => kind === "error")
        .map(({ file, range, message }) => {
          const place = `${file}:${range?.line ?? 1}`;
          return [`${place} ${message.replace(/;.*/s, "").replace(either, "")}`, `${place}: ${message}`];
        }),
    );
  const known = errorsOf(before);
  for (const [identity, error] of errorsOf(after)) {
    if (!known.has(identity)) throw new Refused(`this name would cause an error at ${error}`);
  }
}

function shifted({ source, start }: Span, changes: ReadonlyMap<string, FileChange>): number {
  const earlier = changes.get(source.key)?.edits.filter(({ end }) => end <= start) ?? [];
  return earlier.reduce((offset, edit) => offset + edit.text.length - (edit.end - edit.start), start);
}

function isAt({ span }: Mention, { source, start }: Span): boolean {
  return span.start === start && span.source.key === source.key;
}

function placeOf({ project }: Names, { source, start }: Span): string {
  return `${project.files.get(source.key)?.path ?? source.key}:${linesOf(source.syntax).lineAt(start)}`;
}
