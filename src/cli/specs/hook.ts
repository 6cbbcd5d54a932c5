import {
  CHECKING_FLAGS,
  NO_CACHE_HELP,
  NO_DAEMON_HELP,
  NO_VERIFY_HELP,
  REPORTING_HELP,
  SELECTING_HELP,
} from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const HOOK = {
  name: "hook",
  summary: "Check every commit",
  flags: CHECKING_FLAGS,
  // The client in commands/hook.ts names these actions too, because it must not load this file.
  actions: ["install", "uninstall", "status"],
  operands: { kind: "paths" },
  help: `\
Usage: trlc hook [options] [DIR|FILE ...]   Check what is about to be committed
       trlc hook install|uninstall          Add or remove the git hooks
       trlc hook status                     Say whether commits are checked

${NO_VERIFY_HELP}
${SELECTING_HELP}
${REPORTING_HELP}
${NO_CACHE_HELP}
${NO_DAEMON_HELP}
`,
} as const satisfies CommandSpec;
