import type { CommandSpec } from "../spec.ts";

export const EXPORT = {
  name: "export",
  summary: "Print all as JSON or CSV",
  flags: [
    { name: "format", value: "FORMAT", choices: ["json", "csv"] },
    { name: "type", value: "TYPE", repeatable: true },
    { name: "project", value: "NAME" },
    { name: "schema" },
    { name: "I", value: "DIR", repeatable: true },
    { name: "exclude", value: "PATH", repeatable: true },
    { name: "config", value: "FILE" },
    { name: "since", value: "REV" },
  ],
  operands: { kind: "paths" },
  yieldsToPath: true,
  help: `\
Usage: trlc export [options] [DIR|FILE ...]
Print every type and record object. A project with errors is not exported.

  --format FORMAT             json (default) or csv
  --type TYPE                 CSV: only the objects of TYPE and its extensions
  --project NAME              Only this [[project]] of trlc.toml
  --schema                    Print the JSON Schema of the export
  -I DIR                      Load files from DIR when something needs them
  --exclude PATH              Leave PATH out
  --config FILE               Use FILE in place of the nearest trlc.toml
  --since REV                 Compare versions with REV
`,
} as const satisfies CommandSpec;
