import fs from "node:fs";
import { patchOf } from "../edit/patch.ts";
import { escapeControls, paint } from "../report/display.ts";
import { withLineFeeds } from "../syntax/content.ts";
import { inStyleOf } from "../workspace/user-file.ts";
import { displayOf } from "./output.ts";

export interface ShownChange {
  readonly path: string;
  /** The file, or the text that was read in place of one. */
  readonly original: { readonly file: string; readonly text: string } | string;
  /** The new text has LF line ends. It is null if the file is to be deleted. */
  readonly after: string | null;
}

/** A terminal gets colours, and no control character of the file. Anything else gets a patch that applies exactly. */
export function showPatch({ path, original, after }: ShownChange): string {
  const before = typeof original === "string" ? original : asOnDisk(original.file, original.text);
  const patch = patchOf(path, before, after === null ? null : inStyleOf(before, after));
  const { colour, terminal } = displayOf(process.stdout);
  if (!colour && !terminal) return patch;
  const lines = patch.split(/\r?\n/).map((line, index) => {
    const style = index < 2 ? "bold" : LINE_STYLES[line.charAt(0)];
    return style === undefined ? escapeControls(line) : paint(style, escapeControls(line), colour);
  });
  return lines.join("\n");
}

const LINE_STYLES: Partial<Record<string, "red" | "green" | "cyan">> = { "-": "red", "+": "green", "@": "cyan" };

/** Only the disk knows the line ends and the byte-order mark. If the file has changed since, the text that was read counts. */
function asOnDisk(file: string, text: string): string {
  try {
    const raw = fs.readFileSync(file, "utf8");
    return withLineFeeds(raw) === text ? raw : text;
  } catch {
    return text;
  }
}
