import type { CommandSpec } from "./spec.ts";
import { BASELINE } from "./specs/baseline.ts";
import { CHECK } from "./specs/check.ts";
import { COMPLETION } from "./specs/completion.ts";
import { DAEMON } from "./specs/daemon.ts";
import { DIFF } from "./specs/diff.ts";
import { EXPLAIN } from "./specs/explain.ts";
import { EXPORT } from "./specs/export.ts";
import { FMT } from "./specs/fmt.ts";
import { HOOK } from "./specs/hook.ts";
import { INIT } from "./specs/init.ts";
import { LSP } from "./specs/lsp.ts";
import { WATCH } from "./specs/watch.ts";

/** The commands that have a name, in the order of the help page. Plain `trlc` is not among them. */
// prettier-ignore
export const COMMANDS: readonly CommandSpec[] = [
  INIT,
  CHECK,
  FMT,
  BASELINE,
  DIFF,
  EXPORT,
  WATCH,
  HOOK,
  DAEMON,
  EXPLAIN,
  LSP,
  COMPLETION,
];
