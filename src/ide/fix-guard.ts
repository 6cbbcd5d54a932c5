// Judges fixes by their effect: it compares the check of a project before they were applied with the check after.

import { type Diagnostic, type Fix, fileEditsOf, type TextEdit } from "../diagnostics/diagnostic.ts";
import { sortedEdits } from "../edit/text-edits.ts";
import type { Analysis } from "../engine/engine.ts";
import { pairsOf } from "../engine/filter.ts";
import type { DiagnosticPair } from "../engine/reporting.ts";
import { groupBy } from "../model/group-by.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { isError } from "../report/result.ts";

export interface ChosenFix {
  readonly diagnostic: Diagnostic;
  readonly fix: Fix;
}

/** One project's diagnostics: all of them, and those that the user is shown. */
export interface Analyses {
  readonly all: Analysis;
  readonly reported: Analysis;
}

/**
 * Says what harm the fixes did to a project, or returns null. Either all of them mend an error, or none does. `edits`
 * has their edits by the key of the file.
 */
export function harmDone(
  before: Analyses,
  after: Analyses,
  fixes: readonly ChosenFix[],
  edits: ReadonlyMap<string, readonly TextEdit[]>,
): string | null {
  const stillRead = readFiles(after.all);
  const dropped = [...readFiles(before.all)].find((path) => !stillRead.has(path));
  if (dropped !== undefined) return `${dropped} would no longer be checked`;

  const touchesMarkdownImports = fixes.some((chosen) => editsMarkdownImports(chosen));
  const retyped = touchesMarkdownImports ? retypedObject(before.all, after.all, edits.keys()) : undefined;
  if (retyped !== undefined) return `${retyped} would get another type`;

  const [added] = fixes.some(({ diagnostic }) => diagnostic.kind === "error")
    ? causedErrors(before.all, after.all, edits)
    : [...newErrors(before.all, after.all), ...newErrors(before.reported, after.reported)].map(
        ({ reported }) => reported,
      );
  return added === undefined ? null : `it would add an error in ${added.file}: ${added.message}`;
}

function readFiles({ report }: Analysis): Set<string> {
  return new Set(report.files.flatMap(({ path, role }) => (role === "excluded" ? [] : path)));
}

function editsMarkdownImports({ diagnostic, fix }: ChosenFix): boolean {
  return fileEditsOf(diagnostic, fix).some(({ source, edits }) =>
    edits.some(({ start }) => source.syntax.markdown !== undefined && start <= source.syntax.preamble.end),
  );
}

function retypedObject(before: Analysis, after: Analysis, keys: Iterable<string>): string | undefined {
  for (const key of keys) {
    const types = new Map(after.project.objectsIn(key).map(({ object }) => [object.name, object.type]));
    const objects = before.project.objectsIn(key).map(({ object }) => object);
    const retyped = objects.find(({ name, type }) => type !== "" && types.get(name) !== type);
    if (retyped !== undefined) return retyped.name;
  }
  return undefined;
}

/** Lists the errors that are more frequent than they were, by their file, code and declaration. */
function newErrors(before: Analysis, after: Analysis): DiagnosticPair[] {
  const identity = ({ file, code, declaration }: ReportedDiagnostic): string =>
    JSON.stringify([file, code, declaration]);
  const known = groupBy(before.report.diagnostics.filter(isError), identity);
  return pairsOf(after).filter(
    ({ reported }) => isError(reported) && known.get(identity(reported))?.pop() === undefined,
  );
}

/**
 * An error ends the reading of its declaration, so mending one may bring others to light. A fix is held to have caused
 * only an error in the text that it wrote, a clash or a cycle, and an error in a file that it has caused to be read.
 */
function causedErrors(
  before: Analysis,
  after: Analysis,
  edits: ReadonlyMap<string, readonly TextEdit[]>,
): ReportedDiagnostic[] {
  const readBefore = readFiles(before);
  const isNewlyRead = (file: string): boolean =>
    !readBefore.has(file) && after.report.files.some(({ path, role }) => path === file && role === "included");
  const elsewhere = newErrors(before, after).filter(
    ({ reported: { code, file } }) => code === "import-cycle" || code.startsWith("duplicate-") || isNewlyRead(file),
  );
  const written = new Map([...edits].map(([key, each]) => [key, writtenRanges(each)]));
  const inWrittenText = pairsOf(after).filter(({ diagnostic, reported }) => {
    if ("path" in diagnostic || !isError(reported) || diagnostic.followOn === true) return false;
    const { source, start } = diagnostic.span;
    return written.get(source.key)?.some(([from, to]) => from <= start && start < to) === true;
  });
  return [...inWrittenText, ...elsewhere].map(({ reported }) => reported);
}

/** Lists where the text of each edit stands once all are applied. */
function writtenRanges(edits: readonly TextEdit[]): [number, number][] {
  let shift = 0;
  return sortedEdits(edits).map(({ start, end, text }) => {
    const from = start + shift;
    shift += text.length - (end - start);
    return [from, from + text.length];
  });
}
