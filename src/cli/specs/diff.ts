import { NO_CACHE_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const DIFF = {
  name: "diff",
  summary: "Show what a change means",
  flags: [
    { name: "staged" },
    { name: "cached" },
    { name: "depth", value: "N" },
    { name: "format", value: "FORMAT", choices: ["text", "json", "markdown"] },
    { name: "exit-code" },
    { name: "config", value: "FILE" },
    { name: "no-cache" },
  ],
  operands: { kind: "words", most: 2, suggestions: ["HEAD"] },
  yieldsToPath: true,
  help: `\
Usage: trlc diff [options] [REV]    Compare HEAD, or REV, with the work tree
       trlc diff [options] A B      Compare two revisions; A..B does the same
       trlc diff [options] A...B    Show what B has changed since it left A
List the objects, types and checks that differ, and what they affect.

  --staged, --cached          Compare with the index, not with the work tree
  --depth N                   Follow the impact through at most N links
  --format FORMAT             text (default), json or markdown
  --exit-code                 Exit with 1 if anything differs
  --config FILE               Use FILE in place of the nearest trlc.toml
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
