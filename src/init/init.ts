// Chooses a configuration for a folder, and writes it.

import fs from "node:fs";
import path from "node:path";
import { Engine } from "../engine/engine.ts";
import type { NamedType } from "../model/types.ts";
import { analyseExhaustively } from "../workspace/check.ts";
import { createDiskSource } from "../workspace/disk.ts";
import { describeSystemError } from "../workspace/errors.ts";
import { CONFIG_NAME } from "../workspace/projects.ts";
import { UsageError } from "../workspace/usage-error.ts";
import { ANY_CONTENT, type Replacement, writeUserFile } from "../workspace/user-file.ts";
import { type Choices, printConfig } from "./config-text.ts";
import type { Place } from "./describe.ts";
import { loadDraft } from "./draft.ts";
import { type Plan, planProjects } from "./plan.ts";
import { STARTER_FILES } from "./starter.ts";
import { survey } from "./survey.ts";
import { versionComponentOf } from "./version-shape.ts";

export interface Initialised {
  readonly plan: Plan;
  readonly choices: Choices;
  /** The files that were written, by path from the root. */
  readonly written: readonly string[];
  readonly place: Place;
}

/** Throws a `UsageError` if the configuration is not written. */
export async function initialise(root: string, force: boolean): Promise<Initialised> {
  const disk = createDiskSource();
  const exists = disk.kind(path.join(root, CONFIG_NAME)) !== "absent";
  if (exists && !force) throw new UsageError(`${CONFIG_NAME} is already there; trlc init --force replaces it`);

  const engine = new Engine({});
  let found = await survey(root, disk, engine);
  const starters = found.files.length + found.ignored.length === 0 ? [...STARTER_FILES] : [];
  for (const [name, text] of starters) write(root, name, { before: null, after: text });
  if (starters.length > 0) found = await survey(root, disk, engine);

  const plan = await planProjects(found, disk, engine);
  const missing = [...new Set(plan.projects.flatMap((project) => project.missing))];
  const draft = { root, tables: plan.tables, missing, isFormatted: true, versionComponent: null };
  let isFormatted = true;
  const types: NamedType[] = [];
  for (const project of loadDraft(root, printConfig(draft), disk)) {
    const analysis = await analyseExhaustively(engine, project);
    isFormatted &&= analysis.report.diagnostics.every(({ code }) => code !== "unformatted");
    types.push(...analysis.project.types.values());
  }
  const choices = { ...draft, isFormatted, versionComponent: versionComponentOf(types) };
  write(root, CONFIG_NAME, { before: exists ? ANY_CONTENT : null, after: printConfig(choices) });
  const written = [CONFIG_NAME, ...starters.map(([name]) => name)];
  const place = found.top === undefined ? "no repository" : found.top === disk.realPath(root) ? "top" : "subfolder";
  return { plan, choices, written, place };
}

function write(root: string, name: string, replacement: Replacement): void {
  const file = path.join(root, name);
  let refusal;
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    refusal = writeUserFile(file, replacement);
  } catch (error) {
    refusal = describeSystemError(error);
  }
  if (refusal !== null) throw new UsageError(`${name} cannot be written: ${refusal}`);
}
