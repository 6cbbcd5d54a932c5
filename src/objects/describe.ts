// Tells where declarations stand and what they refer to, for the diff and the export.

import type { RecordType } from "../model/types.ts";
import type { Declaration } from "../syntax/file.ts";
import { Lines } from "../syntax/lines.ts";
import type { Source, Span } from "../syntax/source.ts";
import { qualifiedNameOf, type RecordObject } from "./object.ts";
import type { PlacedObject, Project } from "./project.ts";

export interface Position {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

// The name of a section is two nodes after the section's own node, with the keyword between them.
const SECTION_NAME = 2;

const linesBySource = new WeakMap<Source, Lines>();

/** Lines and columns start at 1 and count code points. */
export function positionOf(project: Project, { source, start }: Pick<Span, "source" | "start">): Position {
  const lines = linesBySource.get(source) ?? new Lines(source.syntax.nodes.text);
  linesBySource.set(source, lines);
  const line = lines.lineAt(start);
  const file = project.files.get(source.key)?.path ?? source.key;
  return { file, line, column: lines.codePointsBetween(lines.startOf(line), start) + 1 };
}

/** Returns the position of the object's name. */
export function positionOfObject(project: Project, { object, file: { source }, declaration }: PlacedObject): Position {
  return positionOf(project, { source, start: source.syntax.nodes.start(declaration.base + object.nameAt) });
}

/** Lists the titles of the sections that hold the object, outermost first. */
export function sectionTitles({ file: { source }, declaration }: PlacedObject): string[] {
  const titles = [];
  for (let section: Declaration | null = declaration.section; section !== null; section = section.section) {
    const node = section.base + SECTION_NAME;
    titles.push(node < section.errorNode ? source.syntax.nodes.stringOf(node) : "");
  }
  return titles.reverse();
}

/** Lists once each the qualified names that the object refers to, through markup links and frozen values too. */
export function targetsOf(object: RecordObject, type: RecordType | undefined): string[] {
  const targets = new Set(object.references.map(qualifiedNameOf));
  for (const { references } of type?.frozen.values() ?? []) {
    for (const reference of references) targets.add(qualifiedNameOf(reference));
  }
  return [...targets];
}
