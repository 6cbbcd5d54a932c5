import { NO_CACHE_HELP, NO_VERIFY_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const BASELINE = {
  name: "baseline",
  summary: "Set today's errors aside",
  flags: [{ name: "prune" }, { name: "config", value: "FILE" }, { name: "no-verify" }, { name: "no-cache" }],
  operands: { kind: "words", most: 0 },
  yieldsToPath: true,
  help: `\
Usage: trlc baseline [options]
Record today's errors and warnings in trlc-baseline.json, beside trlc.toml.
Every command that reads trlc.toml then leaves them out.

  --prune                     Only remove the entries that have been mended
  --config FILE               Use FILE in place of the nearest trlc.toml
${NO_VERIFY_HELP}
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
