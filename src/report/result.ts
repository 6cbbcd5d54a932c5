import type { ReportedDiagnostic, Report } from "./report.ts";

/** A result merges the reports of all the projects of one request. It is plain data that survives JSON. */
export interface Result extends Report {
  /** There is no error, and no warning in a project that counts warnings as errors. */
  readonly ok: boolean;
  /** Requirement files were left out. */
  readonly modelsOnly: boolean;
  /** How many diagnostics a baseline has left out. It is absent if there is no baseline. */
  readonly baselined?: number;
}

export function exitStatus({ ok }: Result): 0 | 1 {
  return ok ? 0 : 1;
}

export function isError({ kind }: ReportedDiagnostic): boolean {
  return kind === "error" || kind === "check error";
}

export interface Tally {
  readonly errors: number;
  readonly warnings: number;
  readonly models: FileCount;
  readonly requirementFiles: FileCount;
}

export interface FileCount {
  readonly processed: number;
  /** The total also counts the files in include folders that nothing needed. */
  readonly total: number;
}

export function tally({ diagnostics, files }: Report): Tally {
  const errors = diagnostics.filter(isError).length;
  const counts = { model: { processed: 0, total: 0 }, requirements: { processed: 0, total: 0 } };
  for (const { kind, role } of files) {
    counts[kind].total += 1;
    if (role !== "excluded") counts[kind].processed += 1;
  }
  return { errors, warnings: diagnostics.length - errors, models: counts.model, requirementFiles: counts.requirements };
}
