// Turns the shared flags into the settings that the other layers take.

import type { OutputSettings } from "../report/settings.ts";
import type { Request } from "../workspace/request.ts";
import type { REPORTING_FLAGS, SELECTING_FLAGS } from "./shared-flags.ts";
import type { FlagValues } from "./spec.ts";
import { programVersion } from "./version.ts";

type ReportingValues = FlagValues<typeof REPORTING_FLAGS>;

interface RequestArguments {
  readonly operands: readonly string[];
  readonly flags: FlagValues<typeof SELECTING_FLAGS> & Partial<ReportingValues>;
}

export function requestOf(
  { operands, flags }: RequestArguments,
  { cwd, verifyByDefault }: Pick<Request, "cwd" | "verifyByDefault">,
): Request {
  return {
    cwd,
    operands,
    include: flags.I,
    exclude: flags.exclude,
    excludeLists: flags["exclude-from-file"],
    config: flags.config ?? null,
    baseline: !flags["no-baseline"],
    lint: flags["no-lint"] ? false : null,
    errorOnWarnings: flags["error-on-warnings"] ? true : null,
    verify: flags.verify || flags["no-verify"] ? flags.verify : null,
    verifyByDefault,
    enable: flags.enable,
    disable: flags.disable,
    errorRecovery: !flags["no-error-recovery"],
    modelsOnly: flags["skip-trlc-files"] ?? false,
    enterBazelFolders: flags["include-bazel-dirs"],
    ...(flags.since !== undefined && { since: flags.since }),
  };
}

/** The fields `colour`, `terminal` and `daemon` are false, because they depend on more than the flags. */
export const DEFAULT_OUTPUT: OutputSettings = {
  format: "text",
  brief: false,
  details: true,
  userWarnings: true,
  fileList: false,
  pathPrefix: "",
  windows: process.platform === "win32",
  colour: false,
  terminal: false,
  daemon: false,
  version: programVersion(),
};

export function outputSettingsOf(flags: ReportingValues): OutputSettings {
  return {
    ...DEFAULT_OUTPUT,
    format: flags.format ?? "text",
    brief: flags.brief,
    details: !flags["no-detailed-info"],
    userWarnings: !flags["no-user-warnings"],
    fileList: flags["show-file-list"],
  };
}
