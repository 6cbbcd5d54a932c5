import type { CommandSpec } from "../spec.ts";

export const FMT = {
  name: "fmt",
  summary: "Format the files",
  flags: [{ name: "check" }, { name: "diff" }, { name: "only-configured" }, { name: "config", value: "FILE" }],
  operands: { kind: "paths" },
  yieldsToPath: true,
  help: `\
Usage: trlc fmt [options] [PATH ...]
Format the .rsl and .trlc files of the nearest trlc.toml, or those named.
The path - formats standard input to standard output.

  --check                     Write nothing; list the files that would change
  --diff                      Write nothing; show the changes as a patch
  --only-configured           Skip named files that trlc.toml does not check
  --config FILE               Use FILE in place of the nearest trlc.toml

The exit status is 1 if a file has a syntax error, and with --check or --diff
also if a file would change.
`,
} as const satisfies CommandSpec;
