// The flags that several commands take, and their lines on the help pages.

import { RULE_TAGS } from "../diagnostics/codes.ts";
import { FORMATS } from "../report/settings.ts";
import type { Flag } from "./spec.ts";

/** These flags choose the files and the rules. */
export const SELECTING_FLAGS = [
  { name: "verify", overrides: "no-verify" },
  { name: "no-verify", overrides: "verify" },
  { name: "no-lint" },
  { name: "enable", value: "TAG", repeatable: true, suggestions: RULE_TAGS },
  { name: "disable", value: "TAG", repeatable: true, suggestions: RULE_TAGS },
  { name: "I", value: "DIR", repeatable: true },
  { name: "exclude", value: "PATH", repeatable: true },
  { name: "exclude-from-file", value: "FILE", repeatable: true },
  { name: "include-bazel-dirs" },
  { name: "config", value: "FILE" },
  { name: "no-baseline" },
  { name: "since", value: "REV" },
] as const satisfies readonly Flag[];

export const SELECTING_HELP = `\
  --no-lint                   Report no lint or verifier diagnostics
  --enable TAG, --disable TAG Turn one rule on or off
  -I PATH                     Load files from PATH when something needs them
  --exclude PATH              Leave PATH out (--exclude-from-file FILE: a list)
  --include-bazel-dirs        Also enter folders named bazel-*
  --config FILE               Use FILE in place of the nearest trlc.toml
  --no-baseline, --since REV  Ignore the baseline; compare versions with REV`;

/** These flags belong to the commands that print a report. */
export const REPORTING_FLAGS = [
  { name: "error-on-warnings" },
  { name: "no-error-recovery" },
  { name: "skip-trlc-files" },
  { name: "format", value: "FORMAT", choices: FORMATS },
  { name: "brief" },
  { name: "no-detailed-info" },
  { name: "no-user-warnings" },
  { name: "show-file-list" },
] as const satisfies readonly Flag[];

export const REPORTING_HELP = `\
  --skip-trlc-files           Check the models only
  --error-on-warnings         Fail on warnings too
  --no-error-recovery         Give up on a file at its first error
  --format FORMAT             text (default), json, sarif or github
  --brief, --no-detailed-info One line a message; or only drop the details
  --no-user-warnings          Count check warnings, but do not list them
  --show-file-list            List the files after a clean run`;

/** These flags turn off what is kept between runs. */
export const CACHING_FLAGS = [{ name: "no-cache" }, { name: "no-daemon" }] as const satisfies readonly Flag[];

/** Plain `trlc`, `watch` and `hook` all accept these flags, even those that have no effect on one of them. */
export const CHECKING_FLAGS = [...SELECTING_FLAGS, ...REPORTING_FLAGS, ...CACHING_FLAGS, { name: "poll" }] as const;

/** Plain `trlc` and `trlc check` accept these flags. */
export const ONCE_FLAGS = [
  ...CHECKING_FLAGS,
  { name: "log", value: "FILE", secondValue: "PREFIX" },
  { name: "debug-api-dump", needsFormat: "text" },
  { name: "debug-dump", needsFormat: "text" },
  { name: "debug-vcg" },
] as const satisfies readonly Flag[];

export const NO_VERIFY_HELP = "  --no-verify                 Do not verify the checks with Z3";
export const NO_CACHE_HELP = "  --no-cache                  Neither read nor write the cache on disk";
export const NO_DAEMON_HELP = "  --no-daemon                 Work in this process";
