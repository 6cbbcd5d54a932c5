import { describeChoices, describeNextSteps } from "../../init/describe.ts";
import { type Initialised, initialise } from "../../init/init.ts";
import { escapeControls } from "../../report/display.ts";
import { renderDiagnostic, renderSummary } from "../../report/text.ts";
import { analyseExhaustively } from "../../workspace/check.ts";
import { createDiskSource } from "../../workspace/disk.ts";
import { mergeReports } from "../../workspace/merge.ts";
import { loadProjects } from "../../workspace/projects.ts";
import { recordProject } from "../../workspace/record-baseline.ts";
import { defaultRequest } from "../../workspace/request.ts";
import { UsageError } from "../../workspace/usage-error.ts";
import { exitEarly, type Invocation, parseArguments } from "../arguments.ts";
import { displayOf, fail, note, print } from "../output.ts";
import { DEFAULT_OUTPUT } from "../settings.ts";
import { INIT } from "../specs/init.ts";
import { withEngine } from "../with-engine.ts";

// More errors than this would push the choices off the screen, and `trlc check` lists them all.
const MOST_ERRORS = 5;

/** Runs `trlc init`. It exits with 0 once the configuration is written, whatever the check then finds. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(INIT, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  let initialised;
  try {
    initialised = await initialise(process.cwd(), parsed.flags.force);
  } catch (error) {
    if (error instanceof UsageError) return fail(error.message);
    throw error;
  }
  const { plan, choices, written } = initialised;
  const lines = [`Wrote ${written.join(", ")}.`, ...describeChoices(plan, choices).map((line) => `  ${line}`)];
  const status = await print(`${lines.map(escapeControls).join("\n")}\n\n`, 0);
  return print(await check(initialised, parsed.flags), status);
}

/** Checks as `trlc baseline` and the hook will, and words the result and the next steps. */
async function check(initialised: Initialised, flags: Invocation<typeof INIT>["flags"]): Promise<string> {
  const { root, missing } = initialised.choices;
  const request = { ...defaultRequest(root), baseline: false, verify: !flags["no-verify"] };
  const loaded = loadProjects(request, createDiskSource());
  if (loaded.kind === "error") throw new Error(loaded.message);
  for (const message of loaded.notes) note(message);

  const runs = await withEngine(loaded.projects, { cache: !flags["no-cache"] }, async (engine, hooks) => {
    const all = [];
    for (const project of loaded.projects) {
      const analysis = await analyseExhaustively(engine, project, hooks);
      all.push({ project, report: analysis.report, recording: recordProject(project, analysis, [], false) });
    }
    return all;
  });
  const settings = { ...DEFAULT_OUTPUT, ...displayOf(process.stdout) };
  const unrecordable = runs.flatMap(({ recording }) => recording.unrecordable);
  const errors = [...new Set(unrecordable.map((each) => renderDiagnostic(each, settings)))].slice(0, MOST_ERRORS);
  const result = mergeReports(runs);
  const state = { ...initialised, missing, isBlocked: errors.length > 0, hasDiagnostics: !result.ok };
  return `${errors.join("")}${renderSummary(result, settings)}\n${describeNextSteps(state).join("\n")}\n`;
}
