import fs from "node:fs";
import path from "node:path";
import { Engine } from "../../engine/engine.ts";
import { listSome } from "../../report/list-some.ts";
import { render } from "../../report/render.ts";
import { exitStatus, isError } from "../../report/result.ts";
import { renderText } from "../../report/text.ts";
import { type Checked, checkProjects } from "../../workspace/check.ts";
import { createDiskSource } from "../../workspace/disk.ts";
import { describeSystemError } from "../../workspace/errors.ts";
import { type LoadedProject, loadProjects } from "../../workspace/projects.ts";
import { exitEarly, type Invocation, parseArguments } from "../arguments.ts";
import { commandAdvice } from "../mistyped.ts";
import { displayOf, fail, note, print, printAside } from "../output.ts";
import { createProgressLine } from "../progress.ts";
import { outputSettingsOf, requestOf } from "../settings.ts";
import { PLAIN } from "../specs/plain.ts";
import { tuneForSize } from "../tuning.ts";

type Flags = Invocation<typeof PLAIN>["flags"];

/** Runs `trlc [options] [DIR|FILE ...]`, which checks once, in this process. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(PLAIN, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const request = requestOf(parsed, { cwd: process.cwd(), verifyByDefault: false });
  const loaded = loadProjects(request, createDiskSource());
  if (loaded.kind === "error") return fail(loaded.message + commandAdvice(PLAIN, request));
  const { projects } = loaded;

  const { flags } = parsed;
  const [log = null] = flags.log;
  const logKey = log === null ? null : path.resolve(log);
  if (log !== null && projects.some(({ snapshot }) => snapshot.files.some(({ key }) => key === logKey))) {
    return fail(`--log would overwrite ${log}, which is one of the files to check`);
  }
  if (projects.some(({ options }) => options.verify && !options.lint)) note("nothing is verified while lint is off");

  await tuneForSize(projects);
  const queries: string[] = [];
  const checked = await check(projects, flags, queries);
  if ((flags.format ?? "text") !== "text") printAside(queries.splice(0).join(""));
  return deliver(checked, flags, queries.join(""));
}

async function check(projects: readonly LoadedProject[], flags: Flags, queries: string[]): Promise<Checked> {
  const verifier = projects.some(({ options }) => options.verify && options.lint)
    ? (await import("../../solver/service.ts")).createVerifier({
        // A stored verdict would leave no query to show.
        cache: !flags["no-cache"] && !flags["debug-vcg"],
        debug: flags["debug-vcg"]
          ? (query) => queries.push(`; query ${queries.length + 1}\n${query.trimEnd()}\n`)
          : undefined,
      })
    : undefined;
  const progress = createProgressLine();
  try {
    return await checkProjects(new Engine({ verifier }), projects, { onProgress: progress.show });
  } finally {
    progress.clear();
    await verifier?.close();
  }
}

async function deliver({ result, analyses }: Checked, flags: Flags, queries: string): Promise<number> {
  const [log = null, pathPrefix = ""] = flags.log;
  const output = { ...outputSettingsOf(flags), pathPrefix };
  const settings = log === null ? { ...output, ...displayOf(process.stdout) } : output;
  const projects = analyses.map(({ project }) => project);
  const model =
    flags["debug-dump"] && result.clean
      ? projects.map((await import("../../report/model-dump.ts")).dumpModel).join("")
      : "";

  let objects = "";
  if (flags["debug-api-dump"] && result.clean) {
    const dump = (await import("../../report/api-dump.ts")).dumpObjects(projects);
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
