import { safeJson } from "./display.ts";
import { type Result, tally } from "./result.ts";
import type { OutputSettings } from "./settings.ts";
import { shownDiagnostics, shownPath } from "./text.ts";

/** Renders the result as one JSON object on one line. */
export function renderJson(result: Result, settings: OutputSettings): string {
  const { errors, warnings, models, requirementFiles } = tally(result);
  const { filesParsed, objectsChecked, solverCalls } = result.work;
  const diagnostics = shownDiagnostics(result, settings).map((diagnostic) => ({
    file: shownPath(diagnostic, settings),
    line: diagnostic.range?.line ?? null,
    column: diagnostic.range?.column ?? null,
    endLine: diagnostic.range?.endLine ?? null,
    endColumn: diagnostic.range?.endColumn ?? null,
    kind: diagnostic.kind,
    tag: diagnostic.tag,
    message: diagnostic.message,
    details: settings.details ? diagnostic.details : null,
    project: diagnostic.project,
    code: diagnostic.code,
    object: diagnostic.object,
    fixes: (diagnostic.fixes ?? []).map(({ title, safe, edits, deletes }) => ({
      title,
      safe,
      edits: edits.map((edit) => ({ ...edit, file: shownPath(edit, settings) })),
      deletes: deletes && shownPath({ file: deletes }, settings),
    })),
  }));
  return `${safeJson({
    version: 1,
    ok: result.ok,
    complete: result.complete,
    models: models.processed,
    requirementFiles: requirementFiles.processed,
    errors,
    warnings,
    baselined: result.baselined ?? 0,
    diagnostics,
    work: { daemon: settings.daemon, filesParsed, objectsChecked, solverCalls },
  })}\n`;
}
