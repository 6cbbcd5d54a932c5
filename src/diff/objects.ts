// Lists the record objects that differ between two sides.

import { printValue } from "../model/print-value.ts";
import { positionOfObject, sectionTitles } from "../objects/describe.ts";
import { type Doubts, when } from "./doubts.ts";
import { matchObjects, withEditedRenames } from "./match-objects.ts";
import type { DeclaredObject, Pair, Side } from "./side.ts";
import type { ComponentChange, ObjectChange, ObjectState } from "./types.ts";
import { changedValues, ownSettings, type Setting, type ValueChange } from "./values.ts";
import { diffWords } from "./words.ts";

export interface ObjectDiff {
  readonly changes: ObjectChange[];
  /** The objects whose referrers are affected: the changed ones as they are now, and the names that are gone. */
  readonly causes: readonly DeclaredObject[];
}

export function diffObjects(oldSide: Side, newSide: Side, doubts: Doubts): ObjectDiff {
  const { pairs, added, removed, newNames } = withEditedRenames(matchObjects(oldSide, newSide));
  const changes: ObjectChange[] = [];
  const causes: DeclaredObject[] = [];

  for (const pair of pairs) {
    const { before, after } = pair;
    const isBroken = before.object.broken || after.object.broken;
    if (isBroken && (before.object.broken !== after.object.broken || tokensOf(before) !== tokensOf(after))) {
      doubts.add(after.name, `it has an error ${when(before.object.broken, after.object.broken)}`);
    }
    const values = before.object === after.object ? [] : changedValues(pair, newNames);
    const isRetyped = !isBroken && before.object.type !== after.object.type;
    const change = kindOfChange(pair, values.length > 0 || isRetyped);
    if (change === null) continue;
    changes.push({
      name: after.name,
      change,
      before: stateOf(before),
      after: stateOf(after),
      components: values.map(describe),
    });
    if (values.length > 0 || isRetyped) causes.push(after);
    if (before.name !== after.name) causes.push(before);
  }
  for (const old of removed.filter(({ name, fileKey }) => !doubts.mayHide("after", name, fileKey))) {
    const components = ownSettings(old).map((before) => describe({ name: before.component.name, before, after: null }));
    changes.push({ name: old.name, change: "removed", before: stateOf(old), after: null, components });
    causes.push(old);
  }
  for (const fresh of added.filter(({ name, fileKey }) => !doubts.mayHide("before", name, fileKey))) {
    const components = ownSettings(fresh).map((after) => describe({ name: after.component.name, before: null, after }));
    changes.push({ name: fresh.name, change: "added", before: null, after: stateOf(fresh), components });
  }
  return { changes, causes };
}

function kindOfChange(pair: Pair<DeclaredObject>, isChanged: boolean): ObjectChange["change"] | null {
  const { before, after } = pair;
  if (before.object.name !== after.object.name) return "renamed";
  if (isChanged) return "changed";
  return before.name !== after.name || hasMoved(pair) ? "moved" : null;
}

/** Markdown cannot nest sections, and has no object outside one, so a switch of format compares only the innermost. */
function hasMoved({ before, after }: Pair<DeclaredObject>): boolean {
  if (before.fileKey.replace(/\.md$/, "") !== after.fileKey.replace(/\.md$/, "")) return true;
  const [old, fresh] = [sectionTitles(before), sectionTitles(after)];
  if (before.fileKey !== after.fileKey) return old.length > 0 && fresh.length > 0 && old.at(-1) !== fresh.at(-1);
  return old.length !== fresh.length || old.some((title, index) => title !== fresh[index]);
}

/** An error ends the syntax of a declaration early, so the text up to the next declaration is taken. */
function tokensOf({ file: { source }, declaration }: DeclaredObject): string {
  const { nodes } = source.syntax;
  if (declaration.errorNode >= declaration.end) return nodes.tokensText(declaration.base, declaration.end);
  const next = source.syntax.declarations[source.syntax.declarations.indexOf(declaration) + 1];
  return nodes.text.slice(nodes.start(declaration.base), next && nodes.start(next.base)).trimEnd();
}

function stateOf(declared: DeclaredObject): ObjectState {
  const { file, line } = positionOfObject(declared.owner.project, declared);
  return { name: declared.name, type: declared.object.type, file, line, sections: sectionTitles(declared) };
}

function describe({ name, before, after }: ValueChange): ComponentChange {
  const isText = [before, after].every((setting) => setting === null || typeof setting.value === "string");
  const print = (setting: Setting | null): string | null => {
    if (setting === null) return null;
    return isText && typeof setting.value === "string"
      ? setting.value
      : printValue(setting.value, setting.component.type);
  };
  const [old, fresh] = [print(before), print(after)];
  const words = isText && old !== null && fresh !== null ? diffWords(old, fresh) : undefined;
  return { name, before: old, after: fresh, isText, ...(words && { words }) };
}
