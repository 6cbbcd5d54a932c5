import {
  CHECKING_FLAGS,
  NO_CACHE_HELP,
  NO_DAEMON_HELP,
  NO_VERIFY_HELP,
  REPORTING_HELP,
  SELECTING_HELP,
} from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const WATCH = {
  name: "watch",
  summary: "Check after every save",
  flags: CHECKING_FLAGS,
  operands: { kind: "paths" },
  help: `\
Usage: trlc watch [options] [DIR|FILE ...]
Check and verify again after every save.

${NO_VERIFY_HELP}
${SELECTING_HELP}
${REPORTING_HELP}
  --poll                      Look for changes without file events
${NO_CACHE_HELP}
${NO_DAEMON_HELP}
`,
} as const satisfies CommandSpec;
