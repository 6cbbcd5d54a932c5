// Writes the files in a user's tree. Only `init`, `baseline`, `fmt` and `check --fix` do that.

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { contentOfBytes } from "../syntax/content.ts";
import { codeOf, describeSystemError } from "./errors.ts";

export interface Replacement {
  /** The text that the file must still have, with LF line ends. It is null if the file must not exist yet. */
  readonly before: string | null | typeof ANY_CONTENT;
  /** The new text, with LF line ends. */
  readonly after: string;
}

/** Stands for the earlier text where the file is overwritten whatever it holds, or created if it is missing. */
export const ANY_CONTENT = Symbol("any content");

const BYTE_ORDER_MARK = "\uFEFF";

/**
 * Replaces a file in one step, and keeps its mode, owner, links, line ends and byte-order mark. Returns null, or the
 * reason why the file was left as it is.
 */
export function writeUserFile(file: string, { before, after }: Replacement): string | null {
  try {
    const stats = fs.statSync(file, { throwIfNoEntry: false });
    if (stats === undefined) {
      if (typeof before === "string") return "it was deleted after it was read";
      if (fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined)
        return "it is a symbolic link that leads nowhere";
      create(file, after);
      return null;
    }
    if (before === null) return "it exists already";
    if (!stats.isFile()) return "it is not a file";
    // Replacing needs only the folder's permission, and would undo the choice to make the file read-only.
    if ((stats.mode & 0o222) === 0) return "it is read-only";

    const bytes = fs.readFileSync(file);
    const content = contentOfBytes(bytes);
    if (before !== ANY_CONTENT && (content.kind !== "text" || content.text !== before)) return CHANGED;
    const text = content.kind === "text" ? inStyleOf(styleSample(bytes), after) : after;
    return replace(fs.realpathSync(file), stats, bytes, text);
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return describeSystemError(error);
  }
}

const CHANGED = "it changed after it was read";

/** Deletes a file that still has the text `before`. Returns null, or the reason why the file was left as it is. */
export function deleteUserFile(file: string, before: string): string | null {
  try {
    const content = contentOfBytes(fs.readFileSync(file));
    if (content.kind !== "text" || content.text !== before) return CHANGED;
    fs.unlinkSync(file);
    return null;
  } catch (error) {
    if (codeOf(error) === undefined) throw error;
    return describeSystemError(error);
  }
}

/** Gives a text the line ends and byte-order mark of an old one. Of mixed line ends, it gets the most frequent kind. */
export function inStyleOf(old: string, text: string): string {
  const mark = old.startsWith(BYTE_ORDER_MARK) ? BYTE_ORDER_MARK : "";
  if (!old.includes("\r")) return mark + text;
  const [lineEnd = "\n"] = [/(?<!\r)\n/g, /\r\n/g, /\r(?!\n)/g]
    .map((pattern) => old.match(pattern) ?? [])
    .reduce((most, each) => (each.length > most.length ? each : most));
  return mark + text.replaceAll("\n", lineEnd);
}

/** Without a CR, only the place of a byte-order mark matters, and a large file need not be decoded again. */
function styleSample(bytes: Buffer): string {
  return bytes.toString("utf8", 0, bytes.includes("\r") ? undefined : Buffer.byteLength(BYTE_ORDER_MARK));
}

function create(file: string, text: string): void {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  withDraft(file, text, (draft) => fs.renameSync(draft, file));
}

function replace(file: string, stats: fs.Stats, oldBytes: Buffer, text: string): string | null {
  return withDraft(file, text, (draft) => {
    fs.chmodSync(draft, stats.mode & 0o7777);
    const keepsOwner = giveOwner(draft, stats);
    if (!fs.readFileSync(file).equals(oldBytes)) return CHANGED;
    // A rename would cut the file's other hard links, or change its owner. The draft shows that the disk has room.
    if (stats.nlink > 1 || !keepsOwner) fs.writeFileSync(file, text);
    else fs.renameSync(draft, file);
    return null;
  });
}

function giveOwner(draft: string, { uid, gid }: fs.Stats): boolean {
  const own = fs.statSync(draft);
  if (own.uid === uid && own.gid === gid) return true;
  try {
    fs.chownSync(draft, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** The draft lies beside the file, as a rename is atomic only within one file system. No folder walk takes its name. */
function withDraft<Result>(file: string, text: string, use: (draft: string) => Result): Result {
  const draft = path.join(path.dirname(file), `.trlc-${randomUUID()}.tmp`);
  try {
    fs.writeFileSync(draft, text, { flag: "wx", flush: true });
    return use(draft);
  } finally {
    fs.rmSync(draft, { force: true });
  }
}
