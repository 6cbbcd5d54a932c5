import { buffer } from "node:stream/consumers";
import { errorIn } from "../../diagnostics/diagnostic.ts";
import type { AnyDiagnostic } from "../../engine/phases/files.ts";
import { toReported } from "../../engine/reporting.ts";
import type { SnapshotFile } from "../../engine/snapshot.ts";
import { formatSyntax } from "../../format/format.ts";
import type { Style } from "../../format/style.ts";
import { escapeControls } from "../../report/display.ts";
import { count, renderDiagnostic } from "../../report/text.ts";
import { contentOfBytes } from "../../syntax/content.ts";
import { Parser } from "../../syntax/parser.ts";
import { createDiskSource } from "../../workspace/disk.ts";
import { configFor, findFormatTargets, type FormatRequest, loadStyle } from "../../workspace/format-targets.ts";
import { UsageError } from "../../workspace/usage-error.ts";
import { inStyleOf } from "../../workspace/user-file.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { COULD_NOT_CHECK, displayOf, fail, note, print, printAside } from "../output.ts";
import { DEFAULT_OUTPUT } from "../settings.ts";
import type { ShownChange } from "../show-patch.ts";
import { FMT } from "../specs/fmt.ts";
import { tuneForSize } from "../tuning.ts";
import { WriteQueue } from "../write-queue.ts";

// A batch keeps all cores busy while it is parsed, and only one batch's syntax is in memory at a time.
const BATCH_CHARACTERS = 2_000_000;

const STANDARD_INPUT = "-";

type Mode = "write" | "check" | "diff";

/** `after` is null if the file cannot be formatted. The reason has then been printed. */
type Outcome = { readonly file: SnapshotFile } & ({ before: string; after: string } | { after: null });

/** Runs `trlc fmt [PATH ...]`. Errors go to standard error, so that the output is only a list, a patch or a text. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(FMT, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { operands, flags } = parsed;
  const mode = flags.diff ? "diff" : flags.check ? "check" : "write";
  const request = {
    cwd: process.cwd(),
    operands,
    config: flags.config ?? null,
    onlyConfigured: flags["only-configured"],
  };
  try {
    if (!operands.includes(STANDARD_INPUT)) return await formatFiles(request, mode);
    if (operands.length > 1) return fail("- stands for standard input, and cannot be given with other paths");
    return await formatStandardInput(request, mode);
  } catch (error) {
    if (error instanceof UsageError) return fail(error.message);
    throw error;
  }
}

async function formatFiles(request: FormatRequest, mode: Mode): Promise<number> {
  const { groups, notes } = findFormatTargets(request, createDiskSource());
  for (const message of notes) note(message);
  const total = groups.reduce((sum, { files }) => sum + files.length, 0);
  if (total === 0) note("there is no .rsl or .trlc file to format");

  const parser = await Parser.load();
  await tuneForSize(groups.map((snapshot) => ({ snapshot })));
  const writes = new WriteQueue();
  let [status, unchanged, output] = [0, 0, ""];
  for (const { files, style } of groups) {
    for (const outcome of formatInBatches(files, style, parser)) {
      const { path, key } = outcome.file;
      if (outcome.after === null) {
        status = 1;
      } else if (outcome.after === outcome.before) {
        unchanged++;
      } else if (mode !== "write") {
        output += await describe({ path, original: { file: key, text: outcome.before }, after: outcome.after }, mode);
        status = 1;
      } else {
        await writes.add(key, path, outcome);
      }
    }
  }
  const { written: changed, failed: unwritten } = await writes.finish();
  if (unwritten > 0) status = COULD_NOT_CHECK;
  if (mode !== "write" || total === 0) return print(output, status);
  const failed = total - changed - unchanged;
  const failures = failed === 0 ? "" : `, and ${failed} could not be formatted`;
  return print(`Formatted ${count(changed, "file")}; ${unchanged} needed no change${failures}.\n`, status);
}

async function formatStandardInput(request: FormatRequest, mode: Mode): Promise<number> {
  const disk = createDiskSource();
  const style = loadStyle(configFor(request.cwd, request, disk), request.cwd, disk);
  const bytes = await buffer(process.stdin);
  const file = { path: STANDARD_INPUT, key: STANDARD_INPUT, include: false, content: contentOfBytes(bytes) };
  const [outcome] = formatInBatches([file], style, await Parser.load());
  if (outcome === undefined || outcome.after === null) return 1;
  const { before, after } = outcome;
  const original = bytes.toString();
  if (mode === "write") return print(inStyleOf(original, after), 0);
  return after === before ? 0 : print(await describe({ path: file.path, original, after }, mode), 1);
}

async function describe(change: ShownChange, mode: Mode): Promise<string> {
  return mode === "diff" ? (await import("../show-patch.ts")).showPatch(change) : `${escapeControls(change.path)}\n`;
}

function* formatInBatches(files: readonly SnapshotFile[], style: Style, parser: Parser): Generator<Outcome> {
  let batch: { file: SnapshotFile; before: string }[] = [];
  let size = 0;
  for (const file of files) {
    const { path, content } = file;
    if (content.kind === "text") {
      batch.push({ file, before: content.text });
      size += content.text.length;
    } else {
      printError({ kind: "error", code: "unreadable-file", path, message: content.message }, path);
      yield { file, after: null };
    }
    if (size < BATCH_CHARACTERS && file !== files.at(-1)) continue;

    const syntaxes = parser.parseAll(
      batch.map(({ before }) => before),
      false,
    );
    for (const [index, { file, before }] of batch.entries()) {
      const syntax = syntaxes[index] ?? parser.parse(before);
      const result = formatSyntax(syntax, parser, style);
      if (result.kind === "refused") printError(errorIn({ key: file.key, syntax }, result.error), file.path);
      yield result.kind === "formatted" ? { file, before, after: result.text } : { file, after: null };
    }
    [batch, size] = [[], 0];
  }
}

function printError(diagnostic: AnyDiagnostic, path: string): void {
  printAside(
    renderDiagnostic(
      toReported(diagnostic, () => path),
      { ...DEFAULT_OUTPUT, ...displayOf(process.stderr) },
    ),
  );
}
