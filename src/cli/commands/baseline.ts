import type { Baseline } from "../../diagnostics/baseline.ts";
import { escapeControls } from "../../report/display.ts";
import { count, renderDiagnostic } from "../../report/text.ts";
import { parseBaseline, printBaseline } from "../../workspace/baseline-file.ts";
import { analyseExhaustively } from "../../workspace/check.ts";
import { createDiskSource } from "../../workspace/disk.ts";
import { baselinePathBeside } from "../../workspace/load-baseline.ts";
import { relativePath } from "../../workspace/paths.ts";
import { loadProjects } from "../../workspace/projects.ts";
import { type Recording, recordProject } from "../../workspace/record-baseline.ts";
import { defaultRequest } from "../../workspace/request.ts";
import { ANY_CONTENT, writeUserFile } from "../../workspace/user-file.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { displayOf, fail, note, print } from "../output.ts";
import { DEFAULT_OUTPUT } from "../settings.ts";
import { BASELINE } from "../specs/baseline.ts";
import { withEngine } from "../with-engine.ts";

/** Runs `trlc baseline`. It verifies unless told not to, because the hook does. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(BASELINE, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { flags } = parsed;
  const cwd = process.cwd();
  const disk = createDiskSource();
  const request = {
    ...defaultRequest(cwd),
    config: flags.config ?? null,
    verify: flags["no-verify"] ? false : null,
    verifyByDefault: true,
    // Only pruning needs the old file to be sound. Recording is the way to replace a damaged one.
    baseline: flags.prune,
  };
  const loaded = loadProjects(request, disk);
  if (loaded.kind === "error") return fail(loaded.message);
  for (const message of loaded.notes) note(message);
  const { projects } = loaded;
  const config = projects[0]?.config ?? null;
  if (config === null) return fail("a baseline lies beside trlc.toml, and there is none; run trlc init first");

  const file = baselinePathBeside(config);
  const name = escapeControls(relativePath(cwd, file));
  const content = disk.kind(file) === "absent" ? null : disk.read(file);
  if (flags.prune && content === null) return fail(`there is no ${name} to prune; trlc baseline records one`);
  const stored = content?.kind === "text" ? parseBaseline(content.text) : undefined;
  if (stored?.kind === "newer") return fail(`${name}: ${stored.message}`);
  const old = stored?.kind === "baseline" ? stored.baseline : [];

  const recordings = await withEngine(projects, { cache: !flags["no-cache"] }, async (engine, hooks) => {
    const all: Recording[] = [];
    for (const project of projects) {
      all.push(recordProject(project, await analyseExhaustively(engine, project, hooks), old, flags.prune));
    }
    return all;
  });

  const unrecordable = describeUnrecordable(recordings);
  if (recordings.every(({ isBlocked }) => isBlocked)) return print(`${unrecordable}Nothing was recorded.\n`, 1);
  const entries = recordings.flatMap((recording) => recording.entries);
  const before = content === null ? null : content.kind === "text" ? content.text : ANY_CONTENT;
  const after = printBaseline(entries);
  const refusal = after === before ? null : writeUserFile(file, { before, after });
  if (refusal !== null) return fail(`${name} cannot be written: ${refusal}`);

  const summary = flags.prune
    ? `Removed ${count(sizeOf(old) - sizeOf(entries), "mended diagnostic")} from ${name}; ${sizeOf(entries)} left.`
    : `Recorded ${count(sizeOf(entries), "diagnostic")} in ${name}. Commit it with trlc.toml; the hook reads both from git.`;
  return print(`${unrecordable}${summary}\n`, unrecordable === "" ? 0 : 1);
}

function describeUnrecordable(recordings: readonly Recording[]): string {
  const settings = { ...DEFAULT_OUTPUT, ...displayOf(process.stdout) };
  // Projects that share a file give its errors alike.
  const texts = new Set(
    recordings.flatMap(({ unrecordable }) => unrecordable.map((each) => renderDiagnostic(each, settings))),
  );
  if (texts.size === 0) return "";
  const reason = recordings.some(({ isBlocked }) => isBlocked)
    ? "An error that stops a model or a whole file from being read would hide new ones.\nMend it, or add the file to exclude in trlc.toml."
    : "Mend what is listed, and run trlc baseline again.";
  return `${[...texts].join("")}${count(texts.size, "error")} cannot be recorded. ${reason}\n`;
}

function sizeOf(baseline: Baseline): number {
  return baseline.reduce((sum, entry) => sum + entry.count, 0);
}
