import { NO_CACHE_HELP, ONCE_FLAGS, REPORTING_HELP, SELECTING_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const CHECK = {
  name: "check",
  summary: "Check, using trlc.toml",
  flags: [...ONCE_FLAGS, { name: "fix" }, { name: "unsafe-fixes" }, { name: "diff", needsFormat: "text" }],
  operands: { kind: "paths" },
  yieldsToPath: true,
  help: `\
Usage: trlc check [options] [PATH ...]
Check the projects of the nearest trlc.toml. With paths, report on those only.

  --fix, --diff               Apply the safe fixes; or show them as a patch
  --unsafe-fixes              With either, also those that guess at intent
  --verify, --no-verify       Prove with Z3 that no check can go wrong, or not
${SELECTING_HELP}
${REPORTING_HELP}
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
