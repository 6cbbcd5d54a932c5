import { NO_CACHE_HELP, NO_VERIFY_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const INIT = {
  name: "init",
  summary: "Set up a repository",
  flags: [{ name: "force" }, { name: "no-verify" }, { name: "no-cache" }],
  operands: { kind: "words", most: 0 },
  yieldsToPath: true,
  help: `\
Usage: trlc init [options]
Work out the projects in this folder, write trlc.toml, and check them.
Where there is no TRLC file, also write a small model and requirement.

  --force                     Replace a trlc.toml that is already there
${NO_VERIFY_HELP}
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
