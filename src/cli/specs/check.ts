import { NO_CACHE_HELP, ONCE_FLAGS, REPORTING_HELP, SELECTING_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const CHECK = {
  name: "check",
  summary: "Check, using trlc.toml",
  flags: ONCE_FLAGS,
  operands: { kind: "paths" },
  yieldsToPath: true,
  help: `\
Usage: trlc check [options] [PATH ...]
Check the projects of the nearest trlc.toml. With paths, report on those only.

  --verify, --no-verify       Prove with Z3 that no check can go wrong, or not
${SELECTING_HELP}
${REPORTING_HELP}
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
