// Writes the files in a user's tree. Only `init`, `baseline`, `fmt` and `check --fix` do that.

import { randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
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
export function writeUserFile(file: string, replacement: Replacement): string | null {
  let draft;
  try {
    draft = draftOf(file, replacement);
    if (typeof draft === "string") return draft;
    fs.writeFileSync(draft.path, draft.text, { flag: "wx", flush: true });
    return draft.install();
  } catch (error) {
    return describeFailure(error);
  } finally {
    if (typeof draft === "object") fs.rmSync(draft.path, { force: true });
  }
}

/** Does what `writeUserFile` does, but lets the caller work on while the disk takes the text. */
export async function writeUserFileInBackground(file: string, replacement: Replacement): Promise<string | null> {
  let draft;
  try {
    draft = draftOf(file, replacement);
    if (typeof draft === "string") return draft;
    const descriptor = fs.openSync(draft.path, "wx");
    try {
      fs.writeFileSync(descriptor, draft.text);
      await promisify(fs.fsync)(descriptor);
    } finally {
      fs.closeSync(descriptor);
    }
    return draft.install();
  } catch (error) {
    return describeFailure(error);
  } finally {
    if (typeof draft === "object") fs.rmSync(draft.path, { force: true });
  }
}

/** A draft is a temporary file that takes the place of the real one once it is complete. */
interface Draft {
  readonly path: string;
  readonly text: string;
  /** Returns null, or the reason why the real file was left as it is. */
  readonly install: () => string | null;
}

/** Returns the draft to write, or the reason why the file must be left as it is. */
function draftOf(file: string, { before, after }: Replacement): Draft | string {
  const stats = fs.statSync(file, { throwIfNoEntry: false });
  if (stats === undefined) {
    if (typeof before === "string") return "it was deleted after it was read";
    if (fs.lstatSync(file, { throwIfNoEntry: false }) !== undefined) return "it is a symbolic link that leads nowhere";
    fs.mkdirSync(path.dirname(file), { recursive: true });
    const draft = draftBeside(file);
    return { path: draft, text: after, install: () => (fs.renameSync(draft, file), null) };
  }
  if (before === null) return "it exists already";
  if (!stats.isFile()) return "it is not a file";
  // Replacing needs only the folder's permission, and would undo the choice to make the file read-only.
  if ((stats.mode & 0o222) === 0) return "it is read-only";

  const bytes = fs.readFileSync(file);
  let text = after;
  // Most files have LF line ends and no byte-order mark, and need not be decoded again.
  if (before === ANY_CONTENT || !bytes.equals(Buffer.from(before))) {
    const content = contentOfBytes(bytes);
    if (before !== ANY_CONTENT && (content.kind !== "text" || content.text !== before)) return CHANGED;
    if (content.kind === "text") text = inStyleOf(bytes.toString(), after);
  }
  const real = fs.realpathSync(file);
  const draft = draftBeside(real);
  return { path: draft, text, install: () => replace(real, draft, stats, bytes, text) };
}

function describeFailure(error: unknown): string {
  if (codeOf(error) === undefined) throw error;
  return describeSystemError(error);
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
    return describeFailure(error);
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

function replace(file: string, draft: string, stats: fs.Stats, oldBytes: Buffer, text: string): string | null {
  fs.chmodSync(draft, stats.mode & 0o7777);
  const keepsOwner = giveOwner(draft, stats);
  if (!fs.readFileSync(file).equals(oldBytes)) return CHANGED;
  // A rename would cut the file's other hard links, or change its owner. The draft shows that the disk has room.
  if (stats.nlink > 1 || !keepsOwner) fs.writeFileSync(file, text);
  else fs.renameSync(draft, file);
  return null;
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
function draftBeside(file: string): string {
  return path.join(path.dirname(file), `.trlc-${randomUUID()}.tmp`);
}
