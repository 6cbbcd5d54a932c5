import { COMMANDS } from "../registry.ts";
import { NO_CACHE_HELP, ONCE_FLAGS, REPORTING_HELP, SELECTING_HELP } from "../shared-flags.ts";
import { type CommandSpec, PLAIN_NAME } from "../spec.ts";

export const PLAIN = {
  name: PLAIN_NAME,
  summary: "Check TRLC files once",
  flags: ONCE_FLAGS,
  operands: { kind: "paths" },
  help: `\
Usage: trlc [options] [DIR|FILE ...]    Check TRLC files once (default: .)
       trlc ${COMMANDS.map(({ name }) => name).join("|")} [--help]

  --verify, --no-verify       Prove with Z3 that no check can go wrong, or not
${SELECTING_HELP}
${REPORTING_HELP}
  --log FILE [PREFIX]         Write to FILE, and cut PREFIX from paths
  --debug-api-dump            Print all record objects as JSON
  --debug-dump, --debug-vcg   Print the resolved model; print the SMT queries
${NO_CACHE_HELP}
  --version, --help           Exit status: 0 passed, 1 failed, 2 could not check
`,
} as const satisfies CommandSpec;
