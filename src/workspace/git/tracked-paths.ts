// Reads the paths out of git's index file, whose layout `man gitformat-index` gives. Starting git would cost every
// run several milliseconds, and where all TRLC files are tracked, git has nothing to add.

/** It may miss a tracked path, as in a split index. Then git must be asked. It never invents one. */
export type IsTracked = (relative: string, kind: "file" | "folder") => boolean;

const HEADER_BYTES = 12;
/** Each entry starts with this much of the file's status. Its object id and two bytes of flags follow. */
const STATUS_BYTES = 40;
const EXTENDED_FLAG = 0x4000;
const NAME_LENGTH_MASK = 0xfff;
const [SHA_1_BYTES, SHA_256_BYTES] = [20, 32];

export function trackedPathsIn(index: Buffer): IsTracked {
  // With one character for each byte, the names compare as git has sorted them.
  const names = namesIn(index, SHA_1_BYTES) ?? namesIn(index, SHA_256_BYTES) ?? [];

  function firstFrom(name: string): string {
    let [low, high] = [0, names.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((names[middle] ?? "") < name) low = middle + 1;
      else high = middle;
    }
    return names[low] ?? "";
  }

  return (relative, kind) => {
    const name = /[^\0-\x7f]/.test(relative) ? Buffer.from(relative).toString("latin1") : relative;
    return firstFrom(name) === name || (kind === "folder" && firstFrom(`${name}/`).startsWith(`${name}/`));
  };
}

/** Returns null if the bytes do not fit the layout. */
function namesIn(index: Buffer, idBytes: number): string[] | null {
  const text = index.toString("latin1");
  if (index.length < HEADER_BYTES || !text.startsWith("DIRC")) return null;
  const [version, count] = [index.readUInt32BE(4), index.readUInt32BE(8)];
  if (version < 2 || version > 4) return null;
  const names: string[] = [];
  let name = "";
  for (let start = HEADER_BYTES; names.length < count; names.push(name)) {
    let at = start + STATUS_BYTES + idBytes + 2;
    if (at >= index.length) return null;
    const flags = (text.charCodeAt(at - 2) << 8) | text.charCodeAt(at - 1);
    if (flags & EXTENDED_FLAG) at += 2;
    let shared = "";
    if (version === 4) {
      // This version says how many bytes to drop from the end of the name before, in groups of seven bits.
      let dropped = text.charCodeAt(at) & 0x7f;
      while (text.charCodeAt(at++) & 0x80) dropped = (dropped + 1) * 0x80 + (text.charCodeAt(at) & 0x7f);
      shared = name.slice(0, name.length - dropped);
    }
    const end = text.indexOf("\0", at);
    name = shared + text.slice(at, end);
    if (end < 0 || Math.min(name.length, NAME_LENGTH_MASK) !== (flags & NAME_LENGTH_MASK)) return null;
    // The older versions pad each entry to a multiple of eight bytes.
    start = version === 4 ? end + 1 : start + ((end - start + 8) & ~7);
  }
  return names;
}
