// Goes from the name at the cursor to its declarations and its uses.

import type { Span } from "../syntax/source.ts";
import type { Occurrence } from "./names/occurrences.ts";
import { findUses } from "./names/search.ts";
import { type FileSemantics, locate, occurrenceAt } from "./names/semantics.ts";
import { type DeclaredSymbol, declarationsOf } from "./names/symbols.ts";
import type { CheckedWorkspace } from "./workspace.ts";

/** The position of the cursor: an offset in a file of a checked project. */
export interface FilePosition extends FileSemantics {
  readonly workspace: CheckedWorkspace;
  readonly offset: number;
}

/** The name at the cursor, with the declarations that it refers to. */
export interface Target {
  readonly occurrence: Occurrence;
  readonly name: string;
  readonly declarations: readonly [DeclaredSymbol, ...DeclaredSymbol[]];
}

export function targetAt(position: FilePosition): Target | undefined {
  const occurrence = occurrenceAt(position, position.offset);
  const [first, ...others] = occurrence === undefined ? [] : declarationsOf(position, occurrence.meaning);
  if (occurrence === undefined || first === undefined) return undefined;
  const name = position.file.source.syntax.nodes.text.slice(occurrence.span.start, occurrence.span.end);
  return { occurrence, name, declarations: [first, ...others] };
}

/** Lists the projects that contain any of the declarations. */
export function projectsWith(workspace: CheckedWorkspace, declarations: readonly DeclaredSymbol[]): FileSemantics[] {
  const located = declarations.flatMap(({ span }) => locate(workspace, span.source.key));
  return [...new Map(located.map((each) => [each.checked, each])).values()];
}

export function definition(position: FilePosition): Span[] {
  return targetAt(position)?.declarations.map(({ span }) => span) ?? [];
}

export function references(position: FilePosition, withDeclaration: boolean): Span[] {
  const target = targetAt(position);
  if (target === undefined) return [];
  const ids = new Set(target.declarations.map(({ id }) => id));
  const occurrences = projectsWith(position.workspace, target.declarations).flatMap(
    (semantics) => findUses(semantics, target.name, ids).occurrences,
  );
  const spans = occurrences.filter(({ declares }) => withDeclaration || !declares).map(({ span }) => span);
  const distinct = new Map(spans.map((span) => [`${span.start} ${span.source.key}`, span]));
  return [...distinct.values()];
}
