// Resolves the names in the files of one project, one declaration at a time.

import type { Project, ProjectFile } from "../../objects/project.ts";
import type { Observer } from "../../model/observer.ts";
import type { Scope } from "../../model/scope.ts";
import { objectNameNode, readObject } from "../../objects/read-object.ts";
import type { Parser } from "../../syntax/parser.ts";
import { isHard } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import type { CheckedProject, CheckedWorkspace } from "../workspace.ts";
import { addOccurrence, collectorInto, type Occurrence, type Occurrences } from "./occurrences.ts";
import { type Models, modelsOf } from "./models.ts";
import { associationsIn, readAssociation, recoveringCursor } from "./recovery.ts";
import { type DeclarationExtent, extentAt } from "./tokens.ts";

/** A checked project, with what is needed to resolve the names in it. */
export interface Semantics {
  readonly checked: CheckedProject;
  readonly project: Project;
  readonly models: Models;
}

/** A file, with the semantics of one project that contains it. */
export interface FileSemantics extends Semantics {
  readonly file: ProjectFile;
}

/** The resolved names of one region of a file: the preamble, or a declaration and the text up to the next one. */
export interface ResolvedRegion {
  readonly occurrences: Occurrences;
  /** Whether the region has an error, which may have kept some names from being resolved. */
  readonly hasError: boolean;
  /** The offset at which the next region begins. */
  readonly end: number;
}

export function semanticsOf(checked: CheckedProject, parser: Parser): Semantics {
  const { project } = checked.analysis;
  if (project.packageIndex === null) throw new Error("a check for the editor ended before the models");
  return { checked, project, models: modelsOf(project.packageIndex, parser) };
}

/** Finds a file in every project that contains it. Projects that only include it come last. */
export function locate({ projects, parser }: CheckedWorkspace, key: string): FileSemantics[] {
  const located = projects.flatMap((checked) => {
    const file = checked.analysis.project.files.get(key);
    return file === undefined ? [] : [{ ...semanticsOf(checked, parser), file }];
  });
  return located.sort((a, b) => Number(isOnlyIncluded(a)) - Number(isOnlyIncluded(b)));
}

export function isOnlyIncluded({ checked, file }: FileSemantics): boolean {
  return checked.snapshot.files.some(({ key, include }) => include && key === file.source.key);
}

/** Finds the name that contains the offset or ends at it. */
export function occurrenceAt(located: FileSemantics, offset: number): Occurrence | undefined {
  const { occurrences } = regionAt(located, offset);
  return [...occurrences.values()].find(({ span }) => span.start <= offset && offset <= span.end);
}

export function regionAt(located: FileSemantics, offset: number): ResolvedRegion {
  const region = resolveRegion(located, offset);
  // Text that the Markdown parser skips, such as an object without a type, belongs to the region before it.
  const { nodes, markdown } = located.file.source.syntax;
  if (markdown === undefined || region.hasError) return region;
  const start = nodes.start(extentAt(located.file.source.syntax, offset)?.declaration.base ?? 0);
  return {
    ...region,
    hasError: markdown.diagnostics.some((diagnostic) => start <= diagnostic.start && diagnostic.start < region.end),
  };
}

function resolveRegion({ file: { source, kind }, models }: FileSemantics, offset: number): ResolvedRegion {
  const { syntax } = source;
  const extent = extentAt(syntax, offset);
  const limit = extent?.limit ?? syntax.declarations[0]?.base ?? syntax.nodes.count;
  const end = limit < syntax.nodes.count ? syntax.nodes.start(limit) : Infinity;
  if (extent === undefined)
    return { occurrences: preambleOf(source), hasError: syntax.preamble.syntaxErrors.length > 0, end };
  if (kind === "requirements") return { ...resolveDeclaration(source, extent, models), end };

  const model = models.files.get(source.key);
  const start = syntax.nodes.start(extent.declaration.base);
  // A missing token is reported at the one after it, which may begin the next declaration.
  const hasError = model?.errors.some(({ span }) => start <= span.start && span.start <= end) ?? true;
  return { occurrences: model?.occurrences ?? new Map<number, Occurrence>(), hasError, end };
}

export function scopeOf({ syntax: { preamble } }: Source, models: Models, observer?: Observer): Scope {
  const { packageIndex, byPackage } = models;
  const name = preamble.package?.name ?? "";
  return { package: name, preamble, isModel: false, packageIndex, models: byPackage, prefixes: new Set(), observer };
}

function resolveDeclaration(source: Source, extent: DeclarationExtent, models: Models): Omit<ResolvedRegion, "end"> {
  const { declaration } = extent;
  const occurrences: Occurrences = new Map();
  if (declaration.kind !== "object")
    return { occurrences, hasError: declaration.kind !== "section" || declaration.syntaxError !== null };

  const scope = scopeOf(source, models, collectorInto(occurrences));
  const { type, diagnostics } = readObject(source, declaration, scope);
  const cursor = recoveringCursor(source, extent);
  const nameNode = objectNameNode(source, declaration);
  if (nameNode !== undefined) {
    const name = cursor.nodes.textOf(nameNode);
    addOccurrence(occurrences, cursor.span(nameNode), { kind: "member", package: scope.package, name }, true);
  }
  const hasError = diagnostics.some(isHard);
  if (type === null || !hasError) return { occurrences, hasError };
  for (const node of associationsIn(source.syntax, extent)) {
    cursor.moveTo(node);
    readAssociation(cursor, scope, type);
  }
  return { occurrences, hasError };
}

/** Lists the package names in the preamble. In `a.b`, the `a` means package `a` and the `b` means package `a.b`. */
function preambleOf(source: Source): Occurrences {
  const { nodes, preamble } = source.syntax;
  const occurrences: Occurrences = new Map();
  for (const clause of [preamble.package ?? [], preamble.imports].flat()) {
    const segments = clause.name.split(".");
    let end = clause.start;
    segments.forEach((segment, index) => {
      const start = nodes.text.indexOf(segment, end);
      end = start + segment.length;
      const name = segments.slice(0, index + 1).join(".");
      const declares = clause === preamble.package && name === clause.name;
      addOccurrence(occurrences, { source, start, end }, { kind: "package", name }, declares);
    });
  }
  return occurrences;
}
