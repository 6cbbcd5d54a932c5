// A rename is tried out before it is offered: the engine checks the edited texts, and must find no new error.

import type { FileEdit } from "../diagnostics/diagnostic.ts";
import { applyEdits, offsetAfterEdits, sortedEdits } from "../edit/text-edits.ts";
import { linesOf } from "../engine/reporting.ts";
import type { Analysis, Engine } from "../engine/engine.ts";
import { groupBy } from "../model/group-by.ts";
import { lastSegment } from "../model/names.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { contentOfText } from "../syntax/content.ts";
import { KEYWORDS } from "../syntax/kinds.ts";
import type { Span } from "../syntax/source.ts";
import type { Occurrence } from "./names/occurrences.ts";
import { isOnlyIncluded, locate, type Semantics, semanticsOf } from "./names/semantics.ts";
import { findHiddenClashes, findPackageUses, findUses, type Uses } from "./names/search.ts";
import { type DeclaredSymbol, declarationsOf } from "./names/symbols.ts";
import { projectsWith, type FilePosition, type Target, targetAt } from "./navigation.ts";
import type { CheckedProject, CheckedWorkspace } from "./workspace.ts";

// What follows the last name in the label of a link: perhaps a version, and then the target up to its anchor.
const REST_OF_LINK = /(?:[ @:;][^[\],|\n]*)?\]\([^()#\n]*#(\w+)(?=\))/y;

/** The reason why a rename is not possible, worded for the user. */
export class RenameError extends Error {}

/** The declarations that get the new name, and their occurrences in each project. */
interface Renamed {
  readonly declarations: readonly Pick<DeclaredSymbol, "span">[];
  readonly uses: ReadonlyMap<Semantics, readonly Occurrence[]>;
}

export function renameTarget(position: FilePosition): Target {
  const target = targetAt(position);
  if (target === undefined)
    throw new RenameError("there is no package, object, type, component or literal here to rename");
  requireEditable(position.workspace, target.name, target.declarations);
  return target;
}

export async function rename(position: FilePosition, newName: string, engine: Engine): Promise<FileEdit[]> {
  const { workspace } = position;
  const target = renameTarget(position);
  if (!/^[a-zA-Z]\w*$/.test(newName)) {
    throw new RenameError(`'${newName}' is no name: it must begin with a letter, and hold only letters, digits and _`);
  }
  if (KEYWORDS.has(newName)) throw new RenameError(`'${newName}' is a keyword`);
  if (newName === target.name) return [];

  const [declared] = target.declarations;
  const { declarations, uses } =
    declared.kind === "package" ? collectPackageUses(position, declared.name, newName) : collectUses(workspace, target);
  requireEditable(workspace, target.name, declarations);
  const changes = changesOf([...uses.values()].flat(), newName);
  for (const [semantics, occurrences] of uses) {
    const [clash] = findHiddenClashes(semantics, newName).filter(
      (span) => !occurrences.some((each) => isAt(each, span)),
    );
    if (clash !== undefined) {
      throw new RenameError(
        `'${newName}' may clash with the name at ${placeOf(semantics, clash)}; fix the error there first`,
      );
    }
    const analysis = await checkChanged(semantics, changes, engine);
    // The editor's own analysis lacks the errors that a baseline holds, so it cannot be compared with this one.
    requireNoNewError(await checkChanged(semantics, new Map(), engine), analysis, [target.name, newName]);
    if (declared.kind !== "component" && declared.kind !== "package") continue;
    // With the new name, a component may shadow a package or an enumeration, or be picked up by a read through a
    // union. Neither is an error, so the uses are counted again.
    const after = semanticsOf({ ...semantics.checked, analysis }, workspace.parser);
    const ids = new Set(
      declarations.map(
        ({ span }) => `${offsetAfterEdits(span.start, changes.get(span.source.key)?.edits ?? [])} ${span.source.key}`,
      ),
    );
    const found =
      declared.kind === "package"
        ? findPackageUses(after, renamedPackage(declared.name, newName))
        : findUses(after, newName, ids);
    if (found.occurrences.length !== occurrences.length) {
      throw new RenameError(
        `a check already uses the name '${newName}' for something else, and would change its meaning`,
      );
    }
  }
  return [...changes.values()];
}

function requireEditable(
  workspace: CheckedWorkspace,
  name: string,
  declarations: readonly Pick<DeclaredSymbol, "span">[],
): void {
  for (const { span } of declarations) {
    const located = locate(workspace, span.source.key);
    if (!located.every(isOnlyIncluded)) continue;
    throw new RenameError(`'${name}' is declared in ${located[0]?.file.path ?? ""}, which this project only includes`);
  }
}

/** Finds the uses of the target. Components that a check reads through one union must all be renamed together. */
function collectUses(workspace: CheckedWorkspace, target: Target): Renamed {
  const byId = new Map(target.declarations.map((each) => [each.id, each]));
  for (;;) {
    const [declarations, ids] = [[...byId.values()], new Set(byId.keys())];
    const uses = new Map<Semantics, readonly Occurrence[]>();
    for (const semantics of projectsWith(workspace, declarations)) {
      const occurrences = requireResolved(semantics, target.name, findUses(semantics, target.name, ids));
      uses.set(semantics, occurrences);
      for (const { meaning } of occurrences) {
        if (meaning.kind === "union field")
          for (const each of declarationsOf(semantics, meaning)) byId.set(each.id, each);
      }
    }
    if (byId.size === ids.size) return { declarations, uses };
  }
}

/** Finds the uses of a package. A file that several projects share takes the rename into all of them. */
function collectPackageUses(position: FilePosition, name: string, newName: string): Renamed {
  const projects = new Map<CheckedProject, Semantics>([[position.checked, position]]);
  const uses = new Map<Semantics, readonly Occurrence[]>();
  // A map's iterator also visits what is added on the way.
  for (const semantics of projects.values()) {
    // Two packages without a model would merge, and no error would tell.
    if (semantics.models.packageIndex.names.has(renamedPackage(name, newName))) {
      throw new RenameError(`there is already a package ${renamedPackage(name, newName)}`);
    }
    const occurrences = requireResolved(semantics, lastSegment(name), findPackageUses(semantics, name));
    uses.set(semantics, occurrences);
    for (const key of new Set(occurrences.map(({ span }) => span.source.key))) {
      for (const other of locate(position.workspace, key))
        if (!projects.has(other.checked)) projects.set(other.checked, other);
    }
  }
  const declarations = [...uses.values()].flat().filter(({ span }) => isInPackageLine(span));
  return { declarations, uses };
}

/** Whether the span is part of the name of its file's own package. */
function isInPackageLine({ source, start }: Span): boolean {
  const { preamble } = source.syntax;
  return start < (preamble.imports[0]?.clause.start ?? preamble.end);
}

function renamedPackage(name: string, newSegment: string): string {
  return name.replace(/[^.]+$/, newSegment);
}

function requireResolved(semantics: Semantics, name: string, { occurrences, unresolved }: Uses): readonly Occurrence[] {
  const [first] = unresolved;
  if (first === undefined) return occurrences;
  throw new RenameError(`an error hides what '${name}' means at ${placeOf(semantics, first)}; fix it first`);
}

/** Returns the edits that replace each occurrence with `text`, by the key of the file. */
function changesOf(occurrences: readonly Occurrence[], text: string): Map<string, FileEdit> {
  const changes = new Map<string, FileEdit>();
  for (const [key, inFile] of groupBy(occurrences, ({ span }) => span.source.key)) {
    const edits = sortedEdits(
      inFile.flatMap(({ span }) => [{ start: span.start, end: span.end, text }, ...anchorEdits(span, text)]),
    );
    if (inFile[0] !== undefined) changes.set(key, { source: inFile[0].span.source, edits });
  }
  return changes;
}

/** If the name is in the label of a Markdown link to its own heading, as in `[a@1](x.md#a)`, the anchor follows it. */
function anchorEdits({ source, start, end }: Span, newName: string): FileEdit["edits"] {
  const { nodes, markdown } = source.syntax;
  if (markdown === undefined) return [];
  REST_OF_LINK.lastIndex = end;
  const anchor = REST_OF_LINK.exec(nodes.text)?.[1];
  if (anchor?.toLowerCase() !== nodes.text.slice(start, end).toLowerCase()) return [];
  const anchorEnd = REST_OF_LINK.lastIndex;
  // Sites that show Markdown write the anchor of a heading in lower case.
  const text = anchor === anchor.toLowerCase() ? newName.toLowerCase() : newName;
  return [{ start: anchorEnd - anchor.length, end: anchorEnd, text }];
}

function checkChanged(
  { checked }: Semantics,
  changes: ReadonlyMap<string, FileEdit>,
  engine: Engine,
): Promise<Analysis> {
  const files = checked.snapshot.files.map((file) => {
    const edits = changes.get(file.key)?.edits;
    if (edits === undefined || file.content.kind !== "text") return file;
    return { ...file, content: contentOfText(applyEdits(file.content.text, edits)) };
  });
  return engine.check({ ...checked.snapshot, files }, { ...checked.options, verify: false });
}

/**
 * An error counts as old if there was one with the same code, line, declaration and member before the rename.
 * A rename moves nothing to another line, but the declaration or member may be the very thing that is renamed.
 */
function requireNoNewError(before: Analysis, after: Analysis, names: readonly string[]): void {
  const eitherName = new RegExp(`\\b(?:${names.join("|")})\\b`, "g");
  const identityOf = ({ file, range, code, declaration, member }: ReportedDiagnostic): string =>
    JSON.stringify([file, range?.line, code, declaration?.replace(eitherName, ""), member?.replace(eitherName, "")]);
  const errorsOf = ({ report }: Analysis): ReportedDiagnostic[] =>
    report.diagnostics.filter(({ kind }) => kind === "error");

  const unmatched = groupBy(errorsOf(before), identityOf);
  for (const error of errorsOf(after)) {
    if (unmatched.get(identityOf(error))?.pop() !== undefined) continue;
    throw new RenameError(
      `this name would cause an error at ${error.file}:${error.range?.line ?? 1}: ${error.message}`,
    );
  }
}

function isAt({ span }: Occurrence, { source, start }: Span): boolean {
  return span.start === start && span.source.key === source.key;
}

function placeOf({ project }: Semantics, { source, start }: Span): string {
  return `${project.files.get(source.key)?.path ?? source.key}:${linesOf(source.syntax).lineAt(start)}`;
}
