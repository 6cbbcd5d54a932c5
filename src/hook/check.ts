/** This file does the checking of `trlc hook`, in the daemon and in the client's own process alike. */
import path from "node:path";
import type { Services } from "../daemon/services.ts";
import { render } from "../report/render.ts";
import { exitStatus, isError, type Result } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";
import { renderText, shownDiagnostics } from "../report/text.ts";
import { type Checked, type CheckHooks, checkProjects, notesOnVersions } from "../workspace/check.ts";
import type { BlobStore } from "../workspace/git/blobs.ts";
import { loadIndex } from "../workspace/git/load.ts";
import { type Scope, touchedProjects, withIgnoreChanges } from "../workspace/git/touched.ts";
import { type LoadedProject, loadProjects } from "../workspace/projects.ts";
import type { Request } from "../workspace/request.ts";
import type { HookAnswer, HookJob } from "./job.ts";
import { notesOnCheck, notesOnRefusal, unmergedMessage } from "./notes.ts";
import { checkWithTimeLimit, notesOnTimeLimit } from "./time-limit.ts";

/** What the arguments of the hook ask for. */
export interface HookOptions {
  readonly request: Request;
  readonly output: OutputSettings;
  /** Whether the verifier may use the verdict store. */
  readonly cache: boolean;
  /** Returns the text to append to the error if the projects cannot be loaded from the index. */
  readonly adviceOnOperands: () => string;
}

export interface HookTools {
  readonly services: Services;
  readonly blobs: BlobStore;
  readonly inDaemon: boolean;
}

export async function checkHook(
  job: HookJob,
  options: HookOptions,
  tools: HookTools,
  hooks: CheckHooks,
): Promise<HookAnswer> {
  const { services, blobs, inDaemon } = tools;
  const request = { ...options.request, gitEnvironment: job.index?.repository.environment };
  const settings = { ...options.output, ...job.display, daemon: inDaemon };
  const check = (projects: readonly LoadedProject[], own = hooks): Promise<Checked> =>
    checkProjects(services.engine(options.cache), projects, own);

  if (job.index === null) {
    const loaded = loadProjects(request, services.disk);
    if (loaded.kind === "error") return refusal(loaded.message);
    const checked = await check(loaded.projects);
    const notes = [...loaded.notes, ...notesOnVersions(loaded.projects, checked)];
    return { kind: "checked", status: exitStatus(checked.result), output: render(checked.result, settings), notes };
  }

  const { entries, changes, committing } = job.index;
  const repository = { ...job.index.repository, signal: hooks.signal };
  const top = repository.cwd;
  const unmerged = changes.filter((change) => change.unmerged).map((change) => change.path);
  if (unmerged.length > 0) return refusal(unmergedMessage(unmerged, { top, request }));

  const { loaded, source, status } = await loadIndex(request, { repository, entries, changes }, services.disk, blobs);
  const scope = { top, request, source };
  const { inputs } = loaded;
  if (loaded.kind === "error") {
    return refusal(loaded.message + options.adviceOnOperands(), await notesOnRefusal(inputs, status, scope));
  }
  const projects = committing
    ? touchedProjects(loaded.projects, inputs, await withIgnoreChanges(changes, status, scope), scope)
    : loaded.projects;
  if (projects.length === 0) return { kind: "checked", status: 0, output: "", notes: [] };

  const listsAll = !committing || settings.format !== "text" || projects.some((each) => each.errorOnWarnings);
  const checked = await (listsAll
    ? check(projects)
    : checkWithTimeLimit((own) => check(projects, own), hooks, inDaemon));
  const { result } = checked;
  const committed = committing ? new Set(changes.map((change) => path.join(top, change.path))) : null;
  const notes = await notesOnCheck({ projects, inputs, result, committed }, status, scope);
  notes.push(...notesOnTimeLimit(result, inDaemon));
  const shown =
    listsAll || committed === null
      ? { output: render(result, settings), notes: [] }
      : renderForCommit(result, settings, printedPaths(projects, committed, scope));
  return {
    kind: "checked",
    status: exitStatus(result),
    output: shown.output,
    notes: [...loaded.notes, ...shown.notes, ...notes, ...(committing ? [] : notesOnVersions(projects, checked))],
  };
}

/** Lists every error, but only the warnings in `files`. */
function renderForCommit(
  result: Result,
  settings: OutputSettings,
  files: ReadonlySet<string>,
): { output: string; notes: string[] } {
  const all = shownDiagnostics(result, settings);
  const listed = all.filter((diagnostic) => isError(diagnostic) || files.has(diagnostic.file));
  const rest = all.length - listed.length;
  const counted = rest === 1 ? "1 warning is in a file" : `${rest} warnings are in files`;
  return {
    output: renderText(result, settings, "", listed),
    notes: rest === 0 ? [] : [`${counted} that this commit does not change; run trlc hook to list all`],
  };
}

function printedPaths(projects: readonly LoadedProject[], reals: ReadonlySet<string>, { source }: Scope): Set<string> {
  const files = projects.flatMap(({ snapshot }) => snapshot.files);
  return new Set(files.filter(({ key }) => source.trail(key).some((real) => reals.has(real))).map((file) => file.path));
}

function refusal(message: string, notes: readonly string[] = []): HookAnswer {
  return { kind: "refused", message, notes };
}
