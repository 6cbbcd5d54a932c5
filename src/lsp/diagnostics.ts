// Turns a view into the diagnostics of each file.

import path from "node:path";
import { type Diagnostic as LspDiagnostic, DiagnosticSeverity, DiagnosticTag, type Range } from "vscode-languageserver";
import type { AnyDiagnostic } from "../engine/phases/files.ts";
import { isWithin } from "../workspace/paths.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import type { Documents } from "./documents.ts";
import { locationOf, rangeOf } from "./positions.ts";
import type { CheckedProject, Failure, View } from "./view.ts";

// One keystroke in a model can fault every object. Editors choke on more than this, and no one reads them.
const MOST_IN_A_FILE = 500;

interface Found {
  readonly finding: AnyDiagnostic;
  readonly project: CheckedProject;
}

/** By absolute path. */
export function diagnosticsOf(view: View): Map<string, LspDiagnostic[]> {
  const found = new Map<string, Found[]>();
  for (const project of view.projects) {
    let keys: Map<string, string> | undefined;
    for (const finding of project.analysis.findings) {
      if ("path" in finding) keys ??= new Map(project.snapshot.files.map((file) => [file.path, file.key]));
      append(found, "path" in finding ? (keys?.get(finding.path) ?? finding.path) : finding.span.source.key, {
        finding,
        project,
      });
    }
  }
  const byFile = new Map(Array.from(found, ([file, all]) => [file, listOf(view.documents, all)]));
  for (const failure of view.failures) {
    for (const [file, diagnostic] of aboutFailure(failure, view.documents)) append(byFile, file, diagnostic);
  }
  for (const file of uncheckedFiles(view)) {
    const message = "this file is not checked: no project lists it, or it is only included and nothing needs it";
    append(byFile, file, aboutLine(0, message, DiagnosticSeverity.Information));
  }
  return byFile;
}

export function diagnosticOf(documents: Documents, { finding, project }: Found): LspDiagnostic {
  const severity = failsRun({ finding, project }) ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning;
  if ("path" in finding) return aboutLine(0, finding.message, severity);
  const { span, message, details, code, related } = finding;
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

function failsRun({ finding: { kind }, project }: Found): boolean {
  return project.errorOnWarnings || kind === "error" || kind === "check error";
}

/** Errors come first. What several projects or objects give alike is listed once. */
function listOf(documents: Documents, all: readonly Found[]): LspDiagnostic[] {
  const distinct = new Map<string, Found>();
  for (const found of [...all.filter(failsRun), ...all.filter((each) => !failsRun(each))]) {
    const { finding } = found;
    const identity = "path" in finding ? finding.message : `${finding.span.start} ${finding.message}`;
    if (!distinct.has(identity)) distinct.set(identity, found);
  }
  const listed = [...distinct.values()].slice(0, MOST_IN_A_FILE).map((found) => diagnosticOf(documents, found));
  const rest = distinct.size - listed.length;
  const more = `only the first ${MOST_IN_A_FILE} findings of this file are shown; trlc lists the other ${rest}`;
  return rest === 0 ? listed : [...listed, aboutLine(0, more, DiagnosticSeverity.Information)];
}

/** An open file without diagnostics would look as if it had passed. */
function* aboutFailure({ folder, message }: Failure, documents: Documents): Generator<[string, LspDiagnostic]> {
  const [, name, line, cause = ""] = /^(.+?\.toml):(\d+): (.*)$/s.exec(message) ?? [];
  const config = name === undefined ? null : path.resolve(folder, name);
  if (config !== null) yield [config, aboutLine(Number(line) - 1, cause, DiagnosticSeverity.Error)];
  for (const file of documents.keys()) {
    if (file === config || !isWithin(file, folder)) continue;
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

function append<Item>(lists: Map<string, Item[]>, key: string, item: Item): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}
