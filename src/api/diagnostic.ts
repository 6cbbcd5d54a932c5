import type { ReportedDiagnostic } from "../report/report.ts";
import type { Diagnostic } from "./types.ts";

export function publicDiagnostic({
  kind,
  code,
  tag,
  object,
  message,
  details,
  file,
  range,
}: ReportedDiagnostic): Diagnostic {
  return { kind, code, tag, object, message, details, file, place: range && { file, ...range } };
}
