import { linesOf } from "../engine/reporting.ts";
import type { Project } from "../objects/project.ts";
import type { Span } from "../syntax/source.ts";
import { declared } from "./declared.ts";
import type { Place } from "./types.ts";

export type Locate = (span: Span) => Place;

export function createLocator(project: Project): Locate {
  return ({ source, start, end }) => {
    const lines = linesOf(source.syntax);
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
