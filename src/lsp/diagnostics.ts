// Converts the diagnostics of all checked projects to the protocol's type, and groups them by file.

import path from "node:path";
import { type Diagnostic as LspDiagnostic, DiagnosticSeverity, DiagnosticTag, type Range } from "vscode-languageserver";
import type { AnyDiagnostic } from "../engine/phases/files.ts";
import type { CheckedProject } from "../ide/workspace.ts";
import { groupBy } from "../model/group-by.ts";
import { isWithin } from "../workspace/paths.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { Documents } from "./documents.ts";
import { locationOf, rangeOf } from "./positions.ts";
import type { Failure, View } from "./view.ts";

// One keystroke in a model can cause an error in every object. Editors slow down with more diagnostics than this.
const MAX_PER_FILE = 500;

interface ProjectDiagnostic {
  readonly diagnostic: AnyDiagnostic;
  readonly project: CheckedProject;
  readonly isBaselined?: boolean;
}

/** Lists the diagnostics of each file that has any, by its absolute path. */
export function diagnosticsOf(view: View): Map<string, LspDiagnostic[]> {
  const inProjects = groupBy(view.projects.flatMap(diagnosticsWithFiles), ({ file }) => file);
  const byFile = new Map(Array.from(inProjects, ([file, all]) => [file, listOf(view.documents, all)]));
  const add = (file: string, diagnostic: LspDiagnostic): void => {
    byFile.set(file, [...(byFile.get(file) ?? []), diagnostic]);
  };
  for (const failure of view.failures) {
    for (const [file, diagnostic] of aboutFailure(failure, view.documents)) add(file, diagnostic);
  }
  for (const file of uncheckedFiles(view)) {
    const message = "this file is not checked: no project lists it, or it is only included and nothing needs it";
    add(file, aboutLine(0, message, DiagnosticSeverity.Information));
  }
  return byFile;
}

function diagnosticsWithFiles(project: CheckedProject): (ProjectDiagnostic & { readonly file: string })[] {
  let keysByPath: Map<string, string> | undefined;
  const { diagnostics, baselined = [] } = project.analysis;
  return [...diagnostics, ...baselined.map(({ diagnostic }) => diagnostic)].map((diagnostic, index) => {
    const isBaselined = index >= diagnostics.length;
    if (!("path" in diagnostic)) return { diagnostic, project, isBaselined, file: diagnostic.span.source.key };
    keysByPath ??= new Map(project.snapshot.files.map((file) => [file.path, file.key]));
    return { diagnostic, project, file: keysByPath.get(diagnostic.path) ?? diagnostic.path };
  });
}

export function lspDiagnosticOf(documents: Documents, each: ProjectDiagnostic): LspDiagnostic {
  const { diagnostic } = each;
  const severity = severityOf(each);
  if ("path" in diagnostic) return { ...aboutLine(0, diagnostic.message, severity), code: diagnostic.code };
  const { span, message, details, code, related } = diagnostic;
  return {
    range: rangeOf(documents, span),
    severity,
    source: "trlc",
    code,
    message: details === undefined ? message : `${message}\n${details}`,
    ...(code === "unused_imports" && { tags: [DiagnosticTag.Unnecessary] }),
    ...(related && { relatedInformation: [{ location: locationOf(documents, related), message: "the other one" }] }),
  };
}

function severityOf({ diagnostic: { kind }, project, isBaselined }: ProjectDiagnostic): DiagnosticSeverity {
  if (isBaselined === true) return DiagnosticSeverity.Hint;
  const failsRun = project.errorOnWarnings || kind === "error" || kind === "check error";
  return failsRun ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
}

/** Lists errors first. A diagnostic that several projects or objects give alike is listed once. */
function listOf(documents: Documents, all: readonly ProjectDiagnostic[]): LspDiagnostic[] {
  const distinct = new Map<string, ProjectDiagnostic>();
  for (const each of all.toSorted((a, b) => severityOf(a) - severityOf(b))) {
    const { diagnostic } = each;
    // Two checks that fail on one value differ in their member, which names the check.
    const shownAs = `${"path" in diagnostic ? "" : diagnostic.span.start} ${diagnostic.code} ${"path" in diagnostic ? "" : (diagnostic.member ?? "")}`;
    if (!distinct.has(shownAs)) distinct.set(shownAs, each);
  }
  const listed = [...distinct.values()].slice(0, MAX_PER_FILE).map((each) => lspDiagnosticOf(documents, each));
  const rest = distinct.size - listed.length;
  const more = `only the first ${MAX_PER_FILE} diagnostics of this file are shown; trlc lists the other ${rest}`;
  return rest === 0 ? listed : [...listed, aboutLine(0, more, DiagnosticSeverity.Information)];
}

/** Marks each open file in a folder that could not be checked. Without a diagnostic it would seem to have passed. */
function* aboutFailure({ folder, message, place }: Failure, documents: Documents): Generator<[string, LspDiagnostic]> {
  const wrongFile = place && path.resolve(folder, place.file);
  if (place && wrongFile) yield [wrongFile, aboutLine(place.line - 1, place.reason, DiagnosticSeverity.Error)];
  for (const file of documents.keys()) {
    if (file === wrongFile || !isWithin(file, folder)) continue;
    yield [file, aboutLine(0, `this file could not be checked: ${message}`, DiagnosticSeverity.Error)];
  }
}

function uncheckedFiles({ documents, projects, failures }: View): string[] {
  const isCheckedIn = ({ snapshot, analysis }: CheckedProject, key: string): boolean => {
    const file = snapshot.files.find((each) => each.key === key);
    if (file?.include !== true) return file !== undefined;
    return analysis.report.files.some((entry) => entry.path === file.path && entry.role === "included");
  };
  return [...documents.keys()].filter(
    (file) =>
      path.basename(file) !== CONFIG_NAME &&
      !failures.some(({ folder }) => isWithin(file, folder)) &&
      !projects.some((project) => isCheckedIn(project, file)),
  );
}

function aboutLine(line: number, message: string, severity: DiagnosticSeverity): LspDiagnostic {
  const range: Range = { start: { line, character: 0 }, end: { line, character: 0 } };
  return { range, severity, source: "trlc", message };
}
