import type { Project } from "../engine/project.ts";
import { Lines } from "../syntax/lines.ts";
import type { Source, Span } from "../syntax/problem.ts";
import { declared } from "./declared.ts";
import type { Place } from "./types.ts";

export type Locate = (span: Span) => Place;

export function createLocator(project: Project): Locate {
  const linesOf = new Map<Source, Lines>();
  return ({ source, start, end }) => {
    const lines = linesOf.get(source) ?? new Lines(source.syntax.nodes.text);
    linesOf.set(source, lines);
    const line = lines.lineAt(start);
    const endLine = lines.lineAt(end);
    return {
      file: declared(project.files, source.key).path,
      line,
      column: lines.codePointsBetween(lines.startOf(line), start) + 1,
      endLine,
      endColumn: lines.codePointsBetween(lines.startOf(endLine), end) + 1,
    };
  };
}
