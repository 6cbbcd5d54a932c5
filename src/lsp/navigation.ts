import type { Location } from "vscode-languageserver";
import type { Mention } from "./names/mentions.ts";
import { locate, type Located, mentionAt } from "./names/names.ts";
import { findUses } from "./names/search.ts";
import { type Declared, declarationsOf } from "./names/symbols.ts";
import { locationOf } from "./positions.ts";
import type { View } from "./view.ts";

/** Where the cursor is. */
export interface Spot extends Located {
  readonly view: View;
  readonly offset: number;
}

/** The name under the cursor. */
export interface Target {
  readonly mention: Mention;
  readonly name: string;
  readonly declarations: readonly [Declared, ...Declared[]];
}

export function targetAt(spot: Spot): Target | undefined {
  const mention = mentionAt(spot, spot.offset);
  const [first, ...others] = mention === undefined ? [] : declarationsOf(spot, mention.meaning);
  if (mention === undefined || first === undefined) return undefined;
  const name = spot.file.source.syntax.nodes.text.slice(mention.span.start, mention.span.end);
  return { mention, name, declarations: [first, ...others] };
}

/** The projects that have any of the declarations. */
export function projectsWith(view: View, declarations: readonly Declared[]): Located[] {
  const located = declarations.flatMap(({ span }) => locate(view, span.source.key));
  return [...new Map(located.map((each) => [each.checked, each])).values()];
}

export function definition(spot: Spot): Location[] {
  return targetAt(spot)?.declarations.map(({ span }) => locationOf(spot.view.documents, span)) ?? [];
}

export function references(spot: Spot, withDeclaration: boolean): Location[] {
  const target = targetAt(spot);
  if (target === undefined) return [];
  const ids = new Set(target.declarations.map(({ id }) => id));
  const mentions = projectsWith(spot.view, target.declarations).flatMap(
    (names) => findUses(names, target.name, ids).mentions,
  );
  const spans = mentions.filter(({ declares }) => withDeclaration || !declares).map(({ span }) => span);
  const distinct = new Map(spans.map((span) => [`${span.start} ${span.source.key}`, span]));
  return Array.from(distinct.values(), (span) => locationOf(spot.view.documents, span));
}
