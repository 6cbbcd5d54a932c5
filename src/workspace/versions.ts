// Turns the `[versions]` table of a project into the settings of the version rules.

import path from "node:path";
import type { VersionRules } from "../diff/version-rules.ts";
import type { VersionsTable } from "./config.ts";
import { type Base, findBase } from "./git/revision-base.ts";
import { GitError } from "./git/run.ts";
import type { Request } from "./request.ts";
import type { FileSource } from "./source.ts";
import { UsageError } from "./usage-error.ts";

export interface VersionSettings extends VersionRules {
  /** If set, the base is the merge base of this revision and HEAD. */
  readonly since: string | null;
  /** The base is null if git cannot give one, as outside a repository. `failure` then says why. */
  readonly base: Base | null;
  readonly failure?: string;
  /** The base is loaded with the same request. */
  readonly request: Request;
}

/** `config` is the absolute path of the file that holds the table. Throws a `UsageError` if `since` is unknown. */
export function versionSettings(
  table: VersionsTable,
  config: string,
  request: Request,
  source: FileSource,
): VersionSettings {
  const since = request.since ?? table.since?.text ?? null;
  const settings = { component: table.component, ignore: table.ignore, since, request };
  try {
    const start = { cwd: path.dirname(config), environment: request.gitEnvironment ?? process.env };
    return { ...settings, base: findBase(start, since, source) };
  } catch (error) {
    if (!(error instanceof GitError)) throw error;
    if (request.since !== undefined) throw new UsageError(`--since: ${error.message}`);
    table.since?.refuse(`since: ${error.message}`);
    return { ...settings, base: null, failure: error.message };
  }
}
