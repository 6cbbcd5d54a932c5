import fs from "node:fs";
import path from "node:path";
import { listSome } from "../report/list-some.ts";
import { render } from "../report/render.ts";
import { exitStatus, isError } from "../report/result.ts";
import { renderText } from "../report/text.ts";
import { type Checked, checkProjects, notesOnVersions } from "../workspace/check.ts";
import { describeSystemError } from "../workspace/errors.ts";
import type { LoadedProject } from "../workspace/projects.ts";
import { displayOf, fail, note, print, printAside } from "./output.ts";
import { outputSettingsOf } from "./settings.ts";
import type { ONCE_FLAGS } from "./shared-flags.ts";
import type { FlagValues } from "./spec.ts";
import { withEngine } from "./with-engine.ts";

type Flags = FlagValues<typeof ONCE_FLAGS>;

/** Checks the projects in this process, prints the result, and returns the exit status. */
export async function checkOnce(projects: readonly LoadedProject[], flags: Flags): Promise<number> {
  const [log = null] = flags.log;
  const logKey = log === null ? null : path.resolve(log);
  if (log !== null && projects.some(({ snapshot }) => snapshot.files.some(({ key }) => key === logKey))) {
    return fail(`--log would overwrite ${log}, which is one of the files to check`);
  }
  if (projects.some(({ options }) => options.verify && !options.lint)) note("nothing is verified while lint is off");

  const queries: string[] = [];
  const checked = await withEngine(
    projects,
    { cache: !flags["no-cache"], queries: flags["debug-vcg"] ? queries : undefined },
    (engine, hooks) => checkProjects(engine, projects, hooks),
  );
  for (const message of notesOnVersions(projects, checked)) note(message);
  const blocking = [...new Set(checked.analyses.flatMap(({ blockingPaths = [] }) => blockingPaths))];
  if (blocking.length > 0) note(`errors in ${listSome(blocking)} keep the named files from being checked in full`);
  if ((flags.format ?? "text") !== "text") printAside(queries.splice(0).join(""));
  return deliver(checked, flags, queries.join(""));
}

async function deliver({ result, analyses }: Checked, flags: Flags, queries: string): Promise<number> {
  const [log = null, pathPrefix = ""] = flags.log;
  const output = { ...outputSettingsOf(flags), pathPrefix };
  const settings = log === null ? { ...output, ...displayOf(process.stdout) } : output;
  const projects = analyses.map(({ project }) => project);
  const model =
    flags["debug-dump"] && result.clean
      ? projects.map((await import("../report/model-dump.ts")).dumpModel).join("")
      : "";

  let objects = "";
  if (flags["debug-api-dump"] && result.clean) {
    const dump = (await import("../report/api-dump.ts")).dumpObjects(projects);
    if (dump.kind === "error") return fail(dump.message);
    if (result.diagnostics.some(isError)) note("the dump is printed although the input has errors");
    if (dump.lost.length > 0) note(`the dump holds one object of each name, and leaves out ${listSome(dump.lost)}`);
    objects = dump.text;
  }

  const dumps = log === null ? model + objects : objects;
  const text = dumps === "" ? render(result, settings) : renderText(result, settings, dumps);
  if (log === null) return print(queries + text, exitStatus(result));
  try {
    fs.writeFileSync(log, text);
  } catch (error) {
    return fail(`--log: ${log} cannot be written: ${describeSystemError(error)}`);
  }
  return print(queries + model, exitStatus(result));
}
