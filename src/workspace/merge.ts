import { compareCodePoints } from "../report/order.ts";
import type { ReportedDiagnostic, FileEntry, Report } from "../report/report.ts";
import { isError, type Result } from "../report/result.ts";
import type { LoadedProject } from "./projects.ts";

export interface ProjectReport {
  readonly project: LoadedProject;
  readonly report: Report;
  /** The diagnostics that a baseline has left out of the report. */
  readonly baselined?: readonly { readonly reported: ReportedDiagnostic }[] | undefined;
}

const ROLE_RANK = { primary: 0, included: 1, excluded: 2 };

/**
 * Projects spell the path of a shared file alike, so the file is counted once, and so is a diagnostic that they share.
 */
export function mergeReports(parts: readonly ProjectReport[]): Result {
  const reports = parts.map(({ report }) => report);
  const sum = (key: keyof Report["work"]): number => reports.reduce((total, { work }) => total + work[key], 0);
  const only = parts.length === 1 ? parts[0] : undefined;
  return {
    diagnostics:
      only?.project.name === null
        ? only.report.diagnostics
        : mergeDiagnostics(parts, ({ report }) => report.diagnostics),
    ...(parts.some(({ baselined }) => baselined !== undefined) && {
      baselined: mergeDiagnostics(parts, ({ baselined = [] }) => baselined.map(({ reported }) => reported)).length,
    }),
    files: only?.report.files ?? keptFiles(reports.map(({ files }) => files)),
    aborted: reports.length > 0 && reports.every(({ aborted }) => aborted),
    clean: reports.every(({ clean, aborted }) => clean && !aborted),
    complete: reports.every(({ complete }) => complete),
    work: { filesParsed: sum("filesParsed"), objectsChecked: sum("objectsChecked"), solverCalls: sum("solverCalls") },
    ok: parts.every(
      ({ project, report }) => !report.diagnostics.some((each) => project.errorOnWarnings || isError(each)),
    ),
    modelsOnly: parts.some(({ project }) => project.options.modelsOnly),
  };
}

/** A diagnostic names the first project that has it. One that a single project gives twice stays twice. */
function mergeDiagnostics(
  parts: readonly ProjectReport[],
  diagnosticsOf: (part: ProjectReport) => readonly ReportedDiagnostic[],
): ReportedDiagnostic[] {
  const merged = new Map<string, ReportedDiagnostic>();
  for (const part of parts) {
    const repeats = new Map<string, number>();
    for (const diagnostic of diagnosticsOf(part)) {
      const { file, range, kind, code, declaration, member, details } = diagnostic;
      const identity = JSON.stringify([file, range, kind, code, declaration, member, details]);
      const repeat = repeats.get(identity) ?? 0;
      repeats.set(identity, repeat + 1);
      const key = `${repeat}${identity}`;
      if (!merged.has(key)) merged.set(key, { ...diagnostic, project: part.project.name });
    }
  }
  return [...merged.values()];
}

type FileList = readonly FileEntry[];

const lastMerged = new WeakMap<FileList, { readonly lists: readonly FileList[]; readonly merged: FileList }>();

/** A save leaves the lists of files as they are, and the merged list then keeps its identity too. */
function keptFiles(lists: readonly FileList[]): FileList {
  const [first = []] = lists;
  const last = lastMerged.get(first);
  if (last?.lists.length === lists.length && last.lists.every((list, index) => list === lists[index]))
    return last.merged;
  const merged = mergeFiles(lists);
  lastMerged.set(first, { lists, merged });
  return merged;
}

function mergeFiles(lists: readonly FileList[]): FileEntry[] {
  const merged = new Map<string, FileEntry>();
  for (const file of lists.flat()) {
    const earlier = merged.get(file.path);
    if (earlier === undefined || ROLE_RANK[file.role] < ROLE_RANK[earlier.role]) merged.set(file.path, file);
  }
  return [...merged.values()].sort((a, b) => compareCodePoints(a.kind, b.kind) || compareCodePoints(a.path, b.path));
}
