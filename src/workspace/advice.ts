import type { Analysis } from "../engine/engine.ts";
import type { Report } from "../report/report.ts";
import { ancestry } from "./inference/clashes.ts";
import { inferProjects } from "./inference/infer.ts";
import { packageFileOf } from "./inference/package-file.ts";
import { printTables, tablesOf } from "./inference/tables.ts";
import { isWithin } from "./paths.ts";
import type { LoadedProject } from "./projects.ts";

/** Says how to separate the projects, in a report that fails because a package is declared in two folders. */
export function adviseOnProjects({ config, cwd, snapshot }: LoadedProject, { report, project }: Analysis): Report {
  if (!report.diagnostics.some(({ code }) => code === "duplicate-package")) return report;

  const files = snapshot.files.map(({ key }) => packageFileOf(key, project.files.get(key)?.source));
  const root = ancestry(cwd).find((folder) => files.every(({ key }) => isWithin(key, folder))) ?? cwd;
  const { projects, clashes } = inferProjects({ root, files, splitsOnObjects: true });
  const repeated = new Set(clashes.flatMap((clash) => (clash.kind === "model" ? clash.package : [])));
  const repeats = report.files.filter((file) => file.kind === "model" && repeated.has(file.package ?? ""));
  const clash = report.diagnostics.find(
    ({ code, file }) => code === "duplicate-package" && repeats.some(({ path }) => path === file),
  );
  if (clash === undefined || projects.length < 2) return report;

  const advice =
    config === null
      ? [
          "If these are separate projects, run trlc init or put this in a trlc.toml here, and run trlc without paths:",
          ...printTables(tablesOf(projects, { files, ignored: new Set(), excluded: [] }), cwd),
        ]
      : ["If these are separate projects, give each a [[project]] in trlc.toml. trlc init --force writes it anew."];
  const lines = [...(clash.details === null ? [] : [clash.details]), ...advice];
  const advised = { ...clash, details: lines.join("\n") };
  return { ...report, diagnostics: report.diagnostics.map((each) => (each === clash ? advised : each)) };
}
