import fs from "node:fs";
import path from "node:path";
import { Engine } from "../engine/engine.ts";
import { render } from "../report/render.ts";
import { exitStatus, isError } from "../report/result.ts";
import { renderText } from "../report/text.ts";
import { type Checked, checkProjects } from "../workspace/check.ts";
import { createDiskSource } from "../workspace/disk.ts";
import { describeSystemError } from "../workspace/errors.ts";
import { type LoadedProject, loadProjects } from "../workspace/projects.ts";
import { type Invocation, parseFor } from "./arguments.ts";
import { commandAdvice } from "./mistyped.ts";
import { displayOf, fail, note, print, printAside } from "./output.ts";
import { createProgressLine } from "./progress.ts";
import { tuneForSize } from "./tuning.ts";

const NAMES_IN_NOTE = 5;

/** `trlc [options] [DIR|FILE ...]`: checks once, in this process. */
export async function runCheck(args: readonly string[]): Promise<number> {
  const invocation = parseFor("check", args, process.cwd());
  if (invocation.kind === "text") return print(invocation.text, 0);
  if (invocation.kind === "error") return fail(invocation.message);
  const loaded = loadProjects(invocation.request, createDiskSource());
  if (loaded.kind === "error") return fail(loaded.message + commandAdvice(invocation));
  const { projects } = loaded;

  const { log } = invocation;
  const logKey = log === null ? null : path.resolve(log);
  if (log !== null && projects.some(({ snapshot }) => snapshot.files.some(({ key }) => key === logKey))) {
    return fail(`--log would overwrite ${log}, which is one of the files to check`);
  }
  if (projects.some(({ options }) => options.verify && !options.lint)) note("nothing is verified while lint is off");

  await tuneForSize(projects);
  const queries: string[] = [];
  const checked = await check(projects, invocation, queries);
  if (invocation.output.format !== "text") printAside(queries.splice(0).join(""));
  return deliver(checked, invocation, queries.join(""));
}

async function check(
  projects: readonly LoadedProject[],
  { cache, debug }: Invocation,
  queries: string[],
): Promise<Checked> {
  const verifier = projects.some(({ options }) => options.verify && options.lint)
    ? (await import("../solver/service.ts")).createVerifier({
        // A stored verdict would leave no query to show.
        cache: cache && !debug.vcg,
        debug: debug.vcg ? (query) => queries.push(`; query ${queries.length + 1}\n${query.trimEnd()}\n`) : undefined,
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

async function deliver({ result, analyses }: Checked, invocation: Invocation, queries: string): Promise<number> {
  const { log, debug } = invocation;
  const settings = log === null ? { ...invocation.output, ...displayOf(process.stdout) } : invocation.output;
  const projects = analyses.map(({ project }) => project);
  const model =
    debug.dump && result.clean ? projects.map((await import("../report/model-dump.ts")).dumpModel).join("") : "";

  let objects = "";
  if (debug.apiDump && result.clean) {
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

function listSome(names: readonly string[]): string {
  const rest = names.length - NAMES_IN_NOTE;
  return names.slice(0, NAMES_IN_NOTE).join(", ") + (rest > 0 ? ` and ${rest} more` : "");
}
