// Reduces the output of `trlc` to what two implementations must agree on.

/** One message with its context and details, or one line of anything else. */
export interface Entry {
  /** Without the wording that each implementation chooses for itself. */
  readonly text: string;
  readonly message: Message | null;
}

export interface Message {
  readonly file: string;
  /** 0 if the message is about the whole file. */
  readonly line: number;
  readonly kind: string;
  readonly wording: string;
}

const MESSAGE =
  /^(?<frame>(?<carets> *\^+ )?(?<file>[\w./]+)(?::(?<line>\d+))?(?::\d+)?: (?:trlc )?(?<kind>[a-z ]*?(?:error|warning|issue)): )(?<wording>.*)$/s;

/** The groups of `MESSAGE`. */
type Frame = Record<"frame" | "file" | "kind" | "wording", string> & Partial<Record<"carets" | "line", string>>;

const AFTER_MESSAGES = /^(?:Processed |\{\}?$)/;

export function transcribe(output: string): Entry[] {
  const lines = output.replace(/\n$/, "").split("\n");
  const frames = lines.map((line) => MESSAGE.exec(line)?.groups as Frame | undefined);
  const entries: Entry[] = [];
  for (let index = 0; index < lines.length;) {
    const source = frames[index + 1]?.carets ? `${lines[index++]}\n` : "";
    const first = lines[index] ?? "";
    const found = frames[index++];
    if (!found) {
      if (output !== "") entries.push({ text: first, message: null });
      continue;
    }
    // A message that quotes a string of several lines goes on over as many. Ours escapes the line ends.
    const rest: string[] = [];
    for (const next of lines.slice(index)) {
      if (frames[index] || frames[index + 1]?.carets || AFTER_MESSAGES.test(next)) break;
      rest.push(next);
      index++;
    }
    const { frame, file, line = "0", kind } = found;
    const kept = kind.startsWith("check") ? rest : rest.filter((text) => !/^ *\| /.test(text));
    const wording = [found.wording, ...kept].join("\n").replaceAll("\\x0a", "\n");
    const text = source + frame + (kind === "error" || kind === "warning" ? "…" : wording);
    entries.push({ text, message: { file, line: Number(line), kind, wording } });
  }
  return withImportLintsSorted(entries);
}

/** What follows the first error depends on error recovery, which is each implementation's own. */
export function upToFirstError(entries: readonly Entry[]): readonly Entry[] {
  const first = entries.findIndex(({ message }) => message?.kind === "error");
  return first < 0 ? entries : entries.slice(0, first + 1);
}

/** Within a file, the reference's order of them changes from run to run. */
function withImportLintsSorted(entries: readonly Entry[]): Entry[] {
  const sorted: Entry[] = [];
  const fileOfLint = (entry: Entry): string | null =>
    entry.message?.wording.endsWith("[unused_imports]") ? entry.message.file : null;
  for (const entry of entries) {
    const file = fileOfLint(entry);
    const belongsAfter = (other: Entry): boolean =>
      file !== null && fileOfLint(other) === file && other.text > entry.text;
    sorted.splice(sorted.findLastIndex((other) => !belongsAfter(other)) + 1, 0, entry);
  }
  return sorted;
}
