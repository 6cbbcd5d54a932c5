// What the names in the files of one project mean.

import type { Project, ProjectFile } from "../../objects/project.ts";
import type { Observer } from "../../model/observer.ts";
import type { Scope } from "../../model/scope.ts";
import { objectNameNode, readObject } from "../../objects/read-object.ts";
import type { Parser } from "../../syntax/parser.ts";
import { isHard } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import type { CheckedProject, View } from "../view.ts";
import { addMention, collectorInto, type Mention, type Mentions } from "./mentions.ts";
import { type Models, modelsOf } from "./models.ts";
import { associationsIn, readAssociation, salvageCursor } from "./salvage.ts";
import { type Stretch, stretchAt } from "./tokens.ts";

export interface Names {
  readonly checked: CheckedProject;
  readonly project: Project;
  readonly models: Models;
}

/** A file, in a project that has it. */
export interface Located extends Names {
  readonly file: ProjectFile;
}

/** The names in the part of a file around some offset. */
export interface Passage {
  readonly mentions: Mentions;
  /** An error may have kept some from being read. */
  readonly hasError: boolean;
  /** The offset at which the next passage begins. */
  readonly end: number;
}

export function namesOf(checked: CheckedProject, parser: Parser): Names {
  const { project } = checked.analysis;
  if (project.packageIndex === null) throw new Error("a check for the editor ended before the models");
  return { checked, project, models: modelsOf(project.packageIndex, parser) };
}

/** The file in each project that has it, first in those that do not merely include it. */
export function locate({ projects, parser }: View, key: string): Located[] {
  const located = projects.flatMap((checked) => {
    const file = checked.analysis.project.files.get(key);
    return file === undefined ? [] : [{ ...namesOf(checked, parser), file }];
  });
  return located.sort((a, b) => Number(isOnlyIncluded(a)) - Number(isOnlyIncluded(b)));
}

export function isOnlyIncluded({ checked, file }: Located): boolean {
  return checked.snapshot.files.some(({ key, include }) => include && key === file.source.key);
}

/** The name that holds the offset, or ends at it. */
export function mentionAt(located: Located, offset: number): Mention | undefined {
  const { mentions } = passageAt(located, offset);
  return [...mentions.values()].find(({ span }) => span.start <= offset && offset <= span.end);
}

export function passageAt(located: Located, offset: number): Passage {
  const passage = readPassage(located, offset);
  // What the Markdown front end leaves out, such as an object without a type, falls to the passage before it.
  const { nodes, markdown } = located.file.source.syntax;
  if (markdown === undefined || passage.hasError) return passage;
  const start = nodes.start(stretchAt(located.file.source.syntax, offset)?.declaration.base ?? 0);
  return {
    ...passage,
    hasError: markdown.diagnostics.some((diagnostic) => start <= diagnostic.start && diagnostic.start < passage.end),
  };
}

function readPassage({ file: { source, kind }, models }: Located, offset: number): Passage {
  const { syntax } = source;
  const stretch = stretchAt(syntax, offset);
  const limit = stretch?.limit ?? syntax.declarations[0]?.base ?? syntax.nodes.count;
  const end = limit < syntax.nodes.count ? syntax.nodes.start(limit) : Infinity;
  if (stretch === undefined)
    return { mentions: preambleOf(source), hasError: syntax.preamble.syntaxErrors.length > 0, end };
  if (kind === "requirements") return { ...readStretch(source, stretch, models), end };

  const model = models.files.get(source.key);
  const start = syntax.nodes.start(stretch.declaration.base);
  // A missing token is reported at the one after it, which may begin the next declaration.
  const hasError = model?.errors.some(({ span }) => start <= span.start && span.start <= end) ?? true;
  return { mentions: model?.mentions ?? new Map<number, Mention>(), hasError, end };
}

export function scopeOf({ syntax: { preamble } }: Source, models: Models, observer?: Observer): Scope {
  const { packageIndex, byPackage } = models;
  const name = preamble.package?.name ?? "";
  return { package: name, preamble, isModel: false, packageIndex, models: byPackage, prefixes: new Set(), observer };
}

function readStretch(source: Source, stretch: Stretch, models: Models): Omit<Passage, "end"> {
  const { declaration } = stretch;
  const mentions: Mentions = new Map();
  if (declaration.kind !== "object")
    return { mentions, hasError: declaration.kind !== "section" || declaration.syntaxError !== null };

  const scope = scopeOf(source, models, collectorInto(mentions));
  const { type, diagnostics } = readObject(source, declaration, scope);
  const cursor = salvageCursor(source, stretch);
  const nameNode = objectNameNode(source, declaration);
  if (nameNode !== undefined) {
    const name = cursor.nodes.textOf(nameNode);
    addMention(mentions, cursor.span(nameNode), { kind: "member", package: scope.package, name }, true);
  }
  const hasError = diagnostics.some(isHard);
  if (type === null || !hasError) return { mentions, hasError };
  for (const node of associationsIn(source.syntax, stretch)) {
    cursor.moveTo(node);
    readAssociation(cursor, scope, type);
  }
  return { mentions, hasError };
}

/** Each segment of a package's name stands for the package that ends with it. */
function preambleOf(source: Source): Mentions {
  const { nodes, preamble } = source.syntax;
  const mentions: Mentions = new Map();
  for (const clause of [preamble.package ?? [], preamble.imports].flat()) {
    const segments = clause.name.split(".");
    let end = clause.start;
    segments.forEach((segment, index) => {
      const start = nodes.text.indexOf(segment, end);
      end = start + segment.length;
      const name = segments.slice(0, index + 1).join(".");
      const declares = clause === preamble.package && name === clause.name;
      addMention(mentions, { source, start, end }, { kind: "package", name }, declares);
    });
  }
  return mentions;
}
