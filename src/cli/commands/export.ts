import { isHard } from "../../diagnostics/diagnostic.ts";
import type { Analysis } from "../../engine/engine.ts";
import { collectExport } from "../../report/export.ts";
import { exportAsCsv } from "../../report/export-csv.ts";
import { exportAsJson } from "../../report/export-json.ts";
import schema from "../../report/export.schema.json" with { type: "json" };
import type { ReportedDiagnostic } from "../../report/report.ts";
import { isError } from "../../report/result.ts";
import { count, renderDiagnostic } from "../../report/text.ts";
import { checkProjects } from "../../workspace/check.ts";
import { createDiskSource } from "../../workspace/disk.ts";
import { loadProjects } from "../../workspace/projects.ts";
import { defaultRequest } from "../../workspace/request.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { displayOf, fail, note, print, printAside } from "../output.ts";
import { DEFAULT_OUTPUT } from "../settings.ts";
import { EXPORT } from "../specs/export.ts";
import { withEngine } from "../with-engine.ts";

/** Runs `trlc export`. Standard output gets the whole export or nothing. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(EXPORT, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { operands, flags } = parsed;
  if (flags.schema) return print(`${JSON.stringify(schema, null, 2)}\n`, 0);
  if (flags.type.length > 0 && flags.format !== "csv") return fail("--type needs --format csv");

  const { I: include, exclude, config = null, since } = flags;
  // Lints and the verifier give no errors, so they cannot hold an export back.
  const request = { ...defaultRequest(process.cwd()), operands, include, exclude, config, since, lint: false };
  const loaded = loadProjects(request, createDiskSource());
  if (loaded.kind === "error") return fail(loaded.message);
  for (const message of loaded.notes) note(message);
  const projects = loaded.projects.filter(({ name }) => flags.project === undefined || name === flags.project);
  if (projects.length === 0) {
    const names = loaded.projects.flatMap(({ name }) => name ?? []).join(", ");
    return fail(`--project: no project is named ${flags.project ?? ""}${names && `; the projects are ${names}`}`);
  }

  // Every file is needed whole, so the summaries on disk would spare nothing.
  const { result, analyses } = await withEngine(projects, { cache: false }, (engine, hooks) =>
    checkProjects(engine, projects, hooks),
  );
  const errors = [...result.diagnostics.filter(isError), ...analyses.flatMap(baselinedGaps)];
  if (errors.length > 0) {
    const settings = { ...DEFAULT_OUTPUT, ...displayOf(process.stderr) };
    const listed = errors.map((error) => renderDiagnostic(error, settings)).join("");
    printAside(`${listed}Nothing was exported, because of ${count(errors.length, "error")}.\n`);
    return 1;
  }

  const collected = collectExport(analyses.map(({ project }) => project));
  if (collected.kind === "clash") {
    return fail(`several projects declare ${collected.name}; choose one with --project NAME`);
  }
  if (flags.format !== "csv") return print(exportAsJson(collected), 0);
  const table = exportAsCsv(collected, flags.type);
  return table.kind === "error" ? fail(`--type: ${table.message}`) : print(table.text, 0);
}

/** A baseline may excuse a failed check or a stale link, but not an error that leaves values or targets missing. */
function baselinedGaps({ baselined = [] }: Analysis): ReportedDiagnostic[] {
  return baselined.flatMap(({ diagnostic, reported }) => ("path" in diagnostic || isHard(diagnostic) ? reported : []));
}
