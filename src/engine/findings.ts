// Puts the diagnostics of all phases in order, and turns them into an analysis.

import { type AllowComment, applyAllowComments } from "../diagnostics/allow.ts";
import type { Tag } from "../diagnostics/codes.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import { DEFAULT_STYLE } from "../format/style.ts";
import { lint } from "../lint/lint.ts";
import type { Report } from "../report/report.ts";
import type { Parser } from "../syntax/parser.ts";
import type { Source } from "../syntax/source.ts";
import { allowCommentsIn } from "./allow-comments.ts";
import type { CheckContext } from "./context.ts";
import { type Declared, neededOf } from "./declared.ts";
import type { ObjectDiagnostics } from "./object-phases.ts";
import { textFrom } from "./phases/all-object-errors.ts";
import type { AnyDiagnostic } from "./phases/files.ts";
import { unformattedFiles } from "./phases/formatting.ts";
import type { ObjectSet } from "./phases/links.ts";
import { markdownDiagnostics } from "./phases/markdown.ts";
import type { Verdicts } from "./phases/verification.ts";
import type { Overview } from "./project-view.ts";
import { toReported } from "./reporting.ts";
import type { CheckOptions } from "./snapshot.ts";
import { hasHardError, isClean, isEnabled, shown } from "./visibility.ts";

/** All that a run has found in the files that it looked at, except for what the verifier finds. */
export interface Findings {
  readonly declared: Declared;
  /** This is undefined if the run ended after the models. */
  readonly objects: ObjectSet | undefined;
  readonly late: ObjectDiagnostics;
  /** The diagnostics that follow from one file alone. */
  readonly perFile: readonly Diagnostic[];
  readonly comments: readonly AllowComment[];
}

export function findingsOf(
  declared: Declared,
  objects: ObjectSet | undefined,
  late: ObjectDiagnostics,
  { options, parser }: { readonly options: CheckOptions; readonly parser: Parser },
  context: CheckContext,
): Findings {
  const { files } = declared;
  const inMarkdown = (objects === undefined ? [] : markdownDiagnostics(files, declared.models.types)).map((each) =>
    options.exhaustive === true && each.kind === "error" ? { ...each, unchecked: textFrom(each.span) } : each,
  );
  const read = [...neededOf(files.models, declared).keys(), ...(objects?.files.keys() ?? [])];
  const unformatted = isEnabled("unformatted", options)
    ? unformattedFiles(read, options.format ?? DEFAULT_STYLE, parser, context)
    : [];
  const comments = options.lint
    ? [...read.map(({ source }) => source), ...files.obsolete].flatMap(allowCommentsIn)
    : [];
  return { declared, objects, late, perFile: [...inMarkdown, ...unformatted], comments };
}

export function lintsTypes({ early }: Declared, options: CheckOptions): boolean {
  return options.lint && !(options.staged && hasHardError(early));
}

/** Lists all diagnostics in the order of the report. `verdicts` is null unless the verifier has run to its end. */
export function diagnosticsOf(
  { declared, late, perFile, comments }: Findings,
  verdicts: Verdicts | null,
  options: CheckOptions,
): readonly AnyDiagnostic[] {
  const { files, models, early } = declared;
  const aboutTypes = lintsTypes(declared, options)
    ? models.typeLints.flatMap((each) => ("span" in each ? each : (verdicts?.get(each) ?? [])))
    : [];
  const obsolete = files.obsolete.flatMap((source) => {
    const owner = declared.packages.byName.get(source.syntax.preamble.package?.name ?? "")?.file;
    return lint((rule) => rule.checkFile?.(source, owner?.kind === "model" ? owner.source : undefined));
  });
  const found = [...early, ...perFile, ...aboutTypes, ...late.diagnostics, ...obsolete];
  const hasRun = (tag: Tag, source: Source): boolean =>
    isEnabled(tag, options) &&
    !hasHardError(early) &&
    (tag.startsWith("vcg-") ? verdicts !== null : tag !== "unused_imports" || late.hasLinted(source));
  return comments.length === 0 ? found : applyAllowComments(found, comments, hasRun);
}

/** Leaves out what is not shown, and gives the rest their paths, lines and columns. */
export function reportOn(
  all: readonly AnyDiagnostic[],
  { fileList, pathOf, loadsFiles }: Overview,
  options: CheckOptions,
  status: Pick<Report, "aborted" | "complete" | "work">,
): { readonly report: Report; readonly diagnostics: readonly AnyDiagnostic[] } {
  const listed = shown(all, options).map((diagnostic) => withImportSafety(diagnostic, loadsFiles));
  const diagnostics = listed.map((diagnostic) => toReported(diagnostic, pathOf));
  return { report: { files: fileList, ...status, diagnostics, clean: isClean(all) }, diagnostics: listed };
}

/** Under `-I`, an import may be all that loads a package. The rule that proposes to remove it cannot know that. */
function withImportSafety(diagnostic: AnyDiagnostic, loadsFiles: Overview["loadsFiles"]): AnyDiagnostic {
  if (diagnostic.code !== "unused_imports" || "path" in diagnostic) return diagnostic;
  const { source, start } = diagnostic.span;
  const [fix] = diagnostic.fixes ?? [];
  const index = source.syntax.preamble.imports.findIndex((clause) => clause.start === start);
  if (fix?.edits[0]?.text !== "" || !loadsFiles(source.key, index)) return diagnostic;
  return { ...diagnostic, fixes: [{ title: fix.title, edits: fix.edits }] };
}
