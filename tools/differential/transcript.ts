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

export function transcribe(output: string): Entry[] {
  const entries: Entry[] = [];
  for (const line of output.split("\n")) {
    const found = MESSAGE.exec(line)?.groups;
    const last = entries.at(-1);
    if (found) {
      const { frame, carets, file, kind, wording } = found;
      const source = carets ? `${entries.pop()?.text}\n` : "";
      const text = source + frame + (kind === "error" || kind === "warning" ? "…" : wording);
      entries.push({ text, message: { file, line: Number(found.line ?? 0), kind, wording } });
    } else if (!last?.message || !/^ *\| /.test(line)) entries.push({ text: line, message: null });
    else if (last.message.kind.startsWith("check"))
      entries[entries.length - 1] = { ...last, text: `${last.text}\n${line}` };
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
  const fileOfLint = (entry?: Entry): string | null =>
    entry?.message?.wording.endsWith("[unused_imports]") ? entry.message.file : null;
  for (const entry of entries) {
    const file = fileOfLint(entry);
    let place = sorted.length;
    while (file !== null && fileOfLint(sorted[place - 1]) === file && sorted[place - 1].text > entry.text) place--;
    sorted.splice(place, 0, entry);
  }
  return sorted;
}
