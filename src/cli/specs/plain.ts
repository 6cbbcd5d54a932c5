import { COMMANDS } from "../registry.ts";
import { ONCE_FLAGS } from "../shared-flags.ts";
import { type CommandSpec, PLAIN_NAME } from "../spec.ts";

export const PLAIN = {
  name: PLAIN_NAME,
  summary: "Check TRLC files once",
  flags: ONCE_FLAGS,
  operands: { kind: "paths" },
  help: `\
Usage: trlc [options] [PATH ...]   Check PATHs, trlc.toml's projects, or all
       trlc COMMAND [--help]
${inTwoColumns(COMMANDS)}

  --verify, --no-verify         Prove with Z3 that no check can go wrong, or not
  --enable TAG, --disable TAG   Turn one rule on or off (--no-lint: all off)
  -I PATH                       Load files from PATH when something needs them
  --exclude PATH                Leave PATH out (--exclude-from-file: a list)
  --include-bazel-dirs          Also enter folders named bazel-*
  --config FILE, --no-baseline  Use another trlc.toml; report old errors too
  --skip-trlc-files             Check the models only
  --error-on-warnings           Fail on warnings too
  --no-error-recovery           Give up on a file at its first error
  --format FORMAT, --log FILE   text, json, sarif or github; write it to FILE
  --brief, --no-detailed-info, --no-user-warnings                 Print less
  --show-file-list, --debug-api-dump, --debug-dump, --debug-vcg   Print more
  --since REV, --no-cache       Compare versions with REV; use no stored results
  --version, --help             Exit status: 0 passed, 1 failed, 2 cannot check
`,
} as const satisfies CommandSpec;

function inTwoColumns(commands: readonly CommandSpec[]): string {
  const rows = Math.ceil(commands.length / 2);
  const cell = (command: CommandSpec | undefined, width: number): string =>
    command === undefined ? "" : command.name.padEnd(width) + command.summary;
  return commands
    .slice(0, rows)
    .map((left, row) => `  ${cell(left, 10).padEnd(39)}${cell(commands[row + rows], 12)}`.trimEnd())
    .join("\n");
}
