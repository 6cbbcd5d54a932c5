import path from "node:path";
import type { Analysis } from "../engine/engine.ts";
import type { Report } from "../report/report.ts";
import type { LoadedProject } from "./projects.ts";
import { type PackageFile, splitIntoProjects } from "./split.ts";

/** Adds a suggested `trlc.toml` to a report that fails because a package is declared in two folders. */
export function adviseOnProjects({ config, snapshot }: LoadedProject, { report, project }: Analysis): Report {
  if (config !== null || report.clean) return report;
  const models = report.files.filter(({ kind }) => kind === "model");
  if (new Set(models.map((file) => file.package)).size === models.length) return report;

  const members: PackageFile[] = [];
  const declared = new Set<string>();
  const repeats = new Set<string>();
  const keys = new Map(snapshot.files.map((file) => [file.path, file.key]));
  for (const file of report.files) {
    const syntax = project.files.get(keys.get(file.path) ?? "")?.source.syntax;
    const name = syntax?.preamble.package;
    if (syntax === undefined || name === null || name === undefined) continue;
    if (file.kind === "model" && declared.has(name.name)) repeats.add(file.path);
    declared.add(name.name);
    const segments = path.normalize(file.path).split(path.sep);
    members.push({ segments, kind: file.kind, package: name.name, imports: syntax.preamble.imports });
  }
  // Packages whose names are only similar have this code too, but separate projects are not the cure for those.
  const clash = report.diagnostics.find(({ code, file }) => code === "duplicate-package" && repeats.has(file));
  const projects = clash === undefined ? null : splitIntoProjects(members);
  if (clash === undefined || projects === null) return report;

  const lines = [
    ...(clash.details === null ? [] : [clash.details]),
    "If these are separate projects, put this in a trlc.toml here, and run trlc without paths:",
    ...projects.flatMap(({ name, paths }) => [
      "",
      "[[project]]",
      `name = ${JSON.stringify(name)}`,
      `paths = [${paths.map((each) => JSON.stringify(each)).join(", ")}]`,
    ]),
  ];
  const advised = { ...clash, details: lines.join("\n") };
  return { ...report, diagnostics: report.diagnostics.map((each) => (each === clash ? advised : each)) };
}
