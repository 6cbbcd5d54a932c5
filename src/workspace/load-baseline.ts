import path from "node:path";
import type { Baseline } from "../diagnostics/baseline.ts";
import { memoize } from "../engine/cache/memoize.ts";
import type { Content } from "../syntax/content.ts";
import { BASELINE_NAME, parseBaseline, type ParsedBaseline } from "./baseline-file.ts";
import { relativePath } from "./paths.ts";
import type { FileSource } from "./source.ts";
import { UsageError } from "./usage-error.ts";

// A source gives the same content while a file is unchanged, so a save of another file parses nothing.
const parseContent = memoize((content: Content): ParsedBaseline =>
  content.kind === "text" ? parseBaseline(content.text) : { kind: "damaged", line: null, message: content.message },
);

export function baselinePathBeside(config: string): string {
  return path.join(path.dirname(config), BASELINE_NAME);
}

/** Returns null if there is no such file, and throws a `UsageError` if it is damaged. */
export function loadBaseline(file: string, source: FileSource, cwd: string): Baseline | null {
  if (source.kind(file) === "absent") return null;
  const parsed = parseContent(source.read(file));
  if (parsed.kind === "baseline") return parsed.baseline;
  const typed = relativePath(cwd, file);
  if (parsed.line === null) throw new UsageError(`${typed}: ${parsed.message}`);
  throw new UsageError(parsed.message, { file: typed, line: parsed.line });
}
