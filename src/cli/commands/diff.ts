import { renderDiffAsMarkdown } from "../../report/diff-markdown.ts";
import { renderDiffAsText } from "../../report/diff-text.ts";
import { safeJson } from "../../report/display.ts";
import { diffRevisions } from "../../workspace/diff.ts";
import { defaultRequest } from "../../workspace/request.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { displayOf, fail, print } from "../output.ts";
import { createProgressLine } from "../progress.ts";
import { DIFF } from "../specs/diff.ts";
import { tuneForSize } from "../tuning.ts";

/** Runs `trlc diff [REV [REV]]`. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(DIFF, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { operands, flags } = parsed;
  if (flags.depth !== undefined && !/^\d+$/.test(flags.depth)) return fail("--depth must be a whole number, 0 or more");

  const progress = createProgressLine();
  const outcome = await diffRevisions(
    {
      request: { ...defaultRequest(process.cwd()), config: flags.config ?? null },
      revisions: operands,
      staged: flags.staged || flags.cached,
      depth: Number(flags.depth ?? Infinity),
      cache: !flags["no-cache"],
    },
    { onProgress: progress.show, onLoaded: tuneForSize },
  ).finally(() => progress.clear());
  if (outcome.kind === "error") return fail(outcome.message);

  const { diff } = outcome;
  const status = flags["exit-code"] && diff.differs ? 1 : 0;
  if (flags.format === "json") return print(`${safeJson(diff)}\n`, status);
  if (flags.format === "markdown") return print(renderDiffAsMarkdown(diff), status);
  return print(renderDiffAsText(diff, displayOf(process.stdout).colour), status);
}
