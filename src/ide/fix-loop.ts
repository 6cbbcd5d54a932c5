// Applies fixes to snapshots in memory, and checks again, until no fix is left. The command line and the editor share it.

import { fileEditsOf, type TextEdit } from "../diagnostics/diagnostic.ts";
import { applyEdits } from "../edit/text-edits.ts";
import type { Analysis } from "../engine/engine.ts";
import { pairsOf } from "../engine/filter.ts";
import type { Snapshot, SnapshotFile } from "../engine/snapshot.ts";
import { groupBy } from "../model/group-by.ts";
import type { ReportedDiagnostic } from "../report/report.ts";
import { Parser } from "../syntax/parser.ts";
import { allowedFix, type FixSettings, losesComment, nextRound, partlyReadFiles } from "./fix-choice.ts";
import { type Analyses, type ChosenFix, harmDone } from "./fix-guard.ts";

interface Fixable {
  readonly snapshot: Snapshot;
}

export interface FixOptions<Project> extends FixSettings {
  /** Narrows an analysis to the diagnostics that are to be fixed. The default is all of them. */
  readonly reported?: (project: Project, analysis: Analysis) => Analysis;
}

export interface FileChange {
  readonly key: string;
  readonly path: string;
  readonly before: string;
  /** The new text, or null if the file is to be deleted. */
  readonly after: string | null;
}

export interface RefusedFix {
  readonly diagnostic: ReportedDiagnostic;
  readonly title: string;
  readonly reason: string;
}

export interface Fixed {
  readonly changes: readonly FileChange[];
  readonly applied: number;
  readonly refused: readonly RefusedFix[];
}

/** The new text of each file that has changed, by its key. It is null for a deleted file. */
type Texts = ReadonlyMap<string, string | null>;

interface State {
  readonly texts: Texts;
  /** There is one for each project. */
  readonly analyses: readonly Analyses[];
}

interface Candidate extends ChosenFix {
  readonly reported: ReportedDiagnostic;
  /** This tells the fix apart from the others of its round, and finds it again in a later one. */
  readonly id: string;
}

// A round mends one error in each declaration, so only a fix that undoes another gets this far.
const MOST_ROUNDS = 1000;

/** `check` must let no error hide another. A fix is applied only if it harms none of the projects. */
export async function fixProjects<Project extends Fixable>(
  projects: readonly Project[],
  check: (project: Project) => Promise<Analysis>,
  options: FixOptions<Project>,
): Promise<Fixed> {
  const parser = await Parser.load();
  const refused = new Map<string, RefusedFix>();
  const refuse = ({ id, reported, fix }: Candidate, reason: string): unknown =>
    refused.set(id, { diagnostic: reported, title: fix.title, reason });

  async function stateOf(texts: Texts, earlier?: State): Promise<State> {
    const analyses: Analyses[] = [];
    for (const [index, original] of projects.entries()) {
      const isSame = original.snapshot.files.every(({ key }) => texts.get(key) === earlier?.texts.get(key));
      const known = isSame ? earlier?.analyses[index] : undefined;
      const project = withTexts(original, texts);
      const all = known?.all ?? (await check(project));
      analyses.push(known ?? { all, reported: options.reported?.(project, all) ?? all });
    }
    return { texts, analyses };
  }

  /** Adds as many of the fixes to those accepted as do no harm. Halving finds the harmful ones with few checks. */
  async function accept(base: State, accepted: Accepted, fixes: readonly Candidate[]): Promise<Accepted> {
    const tried = [...accepted.fixes, ...fixes];
    const { texts, edits } = applied(base.texts, tried);
    const state = await stateOf(texts, base);
    const [harm] = state.analyses.flatMap((after, index) => {
      const before = base.analyses[index] ?? after;
      return after === before ? [] : (harmDone(before, after, tried, edits) ?? []);
    });
    if (harm === undefined) return { fixes: tried, state };
    if (fixes.length === 1) {
      for (const fix of fixes) refuse(fix, harm);
      return accepted;
    }
    const half = Math.ceil(fixes.length / 2);
    return accept(base, await accept(base, accepted, fixes.slice(0, half)), fixes.slice(half));
  }

  let state = await stateOf(new Map());
  let [count, countAtLastRetry] = [0, 0];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const chosen = nextRound(candidatesOf(state, options).filter(({ id }) => !refused.has(id)));
    if (chosen.length === 0) {
      // A fix that was refused may do no harm after those that were applied since.
      if (refused.size === 0 || count === countAtLastRetry) break;
      refused.clear();
      countAtLastRetry = count;
    }
    for (const fix of chosen) if (losesComment(fix, parser)) refuse(fix, "it would lose a comment");
    const fixes = chosen.filter(({ id }) => !refused.has(id));
    if (fixes.length === 0) continue;
    const accepted = await accept(state, { fixes: [], state }, fixes);
    state = accepted.state;
    count += accepted.fixes.length;
  }
  return { changes: changesOf(projects, state.texts), applied: count, refused: [...refused.values()] };
}

interface Accepted {
  readonly fixes: readonly Candidate[];
  /** The state once those fixes are applied. */
  readonly state: State;
}

/** Returns the project as it is once its files have these texts. */
export function withTexts<Project extends Fixable>(project: Project, texts: Texts): Project {
  const files = project.snapshot.files.flatMap((file): SnapshotFile | [] => {
    const text = texts.get(file.key);
    return text === undefined ? file : text === null ? [] : { ...file, content: { kind: "text", text } };
  });
  return { ...project, snapshot: { ...project.snapshot, files } };
}

function candidatesOf({ analyses }: State, settings: FixSettings): Candidate[] {
  const byId = new Map<string, Candidate>();
  for (const analysis of analyses) {
    const partlyRead = partlyReadFiles(analysis.all);
    for (const { diagnostic, reported } of pairsOf(analysis.reported)) {
      if ("path" in diagnostic) continue;
      const { source, start } = diagnostic.span;
      const fix = allowedFix(diagnostic, settings);
      if (fix === undefined || (diagnostic.code === "unused_imports" && partlyRead.has(source.key))) continue;
      // Every use of a package that is not imported has the same fix.
      const id = JSON.stringify([source.key, fix.title, fix.edits[0]?.start ?? start]);
      if (!byId.has(id)) byId.set(id, { diagnostic, fix, reported, id });
    }
  }
  return [...byId.values()];
}

function applied(earlier: Texts, fixes: readonly ChosenFix[]): { texts: Texts; edits: Map<string, TextEdit[]> } {
  const files = groupBy(
    fixes.flatMap(({ diagnostic, fix }) => fileEditsOf(diagnostic, fix)),
    ({ source }) => source.key,
  );
  const texts = new Map(earlier);
  const edits = new Map<string, TextEdit[]>();
  for (const [key, parts] of files) {
    const all = parts.flatMap((part) => part.edits);
    edits.set(key, all);
    texts.set(key, applyEdits(parts[0]?.source.syntax.nodes.text ?? "", all));
  }
  for (const { diagnostic, fix } of fixes) if (fix.deletesFile) texts.set(diagnostic.span.source.key, null);
  return { texts, edits };
}

function changesOf(projects: readonly Fixable[], texts: Texts): FileChange[] {
  const files = new Map(projects.flatMap(({ snapshot }) => snapshot.files).map((file) => [file.key, file]));
  return [...files.values()].flatMap(({ key, path, content }) => {
    const after = texts.get(key);
    return content.kind !== "text" || after === undefined || after === content.text
      ? []
      : { key, path, before: content.text, after };
  });
}
