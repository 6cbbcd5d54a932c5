/** What a file holds: its text, or the reason why it has none. */
export type Content =
  /** The text has no byte-order mark, and all its line endings are LF. */
  | { readonly kind: "text"; readonly text: string }
  | {
      readonly kind: "unreadable";
      /** An error about the whole file, which does not repeat the path. */
      readonly message: string;
      /** Roughly how the text begins, if it is only in the wrong encoding. It is empty for a binary file. */
      readonly excerpt?: string;
    };

/** The limit is twenty times the largest file in the benchmarks, and small enough to check within a 1 GB heap. */
export const LARGEST_FILE_BYTES = 32 * 2 ** 20;

/** The content of a file over the limit. A caller that knows the size can use this without reading the file. */
export const TOO_LARGE: Content = unreadable(
  `this file is larger than the limit of ${LARGEST_FILE_BYTES / 2 ** 20} MiB; split it into smaller files`,
);

const BINARY: Content = { ...unreadable("this is a binary file, not text"), excerpt: "" };
const LFS_POINTER = /^version https:\/\/[\w.-]+\/spec\/v1\r?\n(?:ext-.*\r?\n)*oid sha256:/;
const REPLACEMENT = "\uFFFD";

/** This many bytes at the start of a file are enough to tell binary data from text. */
const SAMPLE_BYTES = 4096;

/** An excerpt reaches past the longest licence header. */
const EXCERPT_BYTES = 2 ** 17;

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function contentOfText(text: string): Content {
  return { kind: "text", text: withLineFeeds(text) };
}

/** Drops the byte-order mark, and ends every line with LF. */
export function withLineFeeds(text: string): string {
  const bare = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare;
}

export function contentOfBytes(bytes: Uint8Array): Content {
  if (bytes.length > LARGEST_FILE_BYTES) return TOO_LARGE;
  const encoding = wideEncodingOf(bytes);
  if (encoding !== null) return misencoded(`this file is encoded as ${encoding}; save it as UTF-8`, bytes);
  let text;
  try {
    text = utf8.decode(bytes);
  } catch {
    return bytes.subarray(0, SAMPLE_BYTES).some(isBinaryByte) ? BINARY : misencoded(describeBadByte(bytes), bytes);
  }
  if (LFS_POINTER.test(text)) return unreadable("this is a Git LFS pointer, not the file itself; run: git lfs pull");
  // A NUL is legal in a string or a comment, so it only marks a file as binary if that does not begin like TRLC.
  if (text.includes("\0") && !/^\s*(?:package\b|\/[/*]|#)/.test(text)) return BINARY;
  return contentOfText(text);
}

export function unreadable(message: string): Content & { readonly kind: "unreadable" } {
  return { kind: "unreadable", message };
}

export function isSameContent(a: Content, b: Content): boolean {
  if (a.kind === "text") return b.kind === "text" && a.text === b.text;
  return b.kind === "unreadable" && a.message === b.message && a.excerpt === b.excerpt;
}

/** The excerpt keeps the ASCII characters, which is all that the keywords and the punctuation of TRLC need. */
function misencoded(message: string, bytes: Uint8Array): Content {
  const ascii = bytes.subarray(0, EXCERPT_BYTES).filter((byte) => byte > 0 && byte < 0x80);
  return { ...unreadable(message), excerpt: withLineFeeds(utf8.decode(ascii)) };
}

/** Detects the encoding by the byte-order mark, or else by the zero bytes in the ASCII that begins any TRLC file. */
function wideEncodingOf(bytes: Uint8Array): "UTF-16" | "UTF-32" | null {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xff, 0xfe, 0, 0) || startsWith(0, 0, 0xfe, 0xff)) return "UTF-32";
  if (startsWith(0xff, 0xfe) || startsWith(0xfe, 0xff)) return "UTF-16";
  if (bytes[0] !== 0 && bytes[1] !== 0) return null;
  const bytePattern = Array.from(bytes.subarray(0, 8), (byte) => (byte === 0 ? "0" : isBinaryByte(byte) ? "?" : "a"));
  if (/^(?:a000a000|000a000a)/.test(bytePattern.join(""))) return "UTF-32";
  return /^(?:a0a0|0a0a)/.test(bytePattern.join("")) ? "UTF-16" : null;
}

/** Whether the byte is a control character that no editor writes. 0x1A is allowed: old DOS tools end a text with it. */
function isBinaryByte(byte: number): boolean {
  return byte < 0x09 || (byte > 0x0d && byte < 0x1a);
}

function describeBadByte(bytes: Uint8Array): string {
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes);
  const encoder = new TextEncoder();
  let index = 0;
  let offset = 0;
  // The file may hold real replacement characters before the one that stands for the bad byte.
  for (; ; index += 1, offset += 3) {
    const next = text.indexOf(REPLACEMENT, index);
    offset += encoder.encode(text.slice(index, next)).length;
    index = next;
    if (bytes[offset] !== 0xef || bytes[offset + 1] !== 0xbf || bytes[offset + 2] !== 0xbd) break;
  }
  const lines = text.slice(text.startsWith("\uFEFF") ? 1 : 0, index).split(/\r\n?|\n/);
  const column = (lines.at(-1) ?? "").replace(/[\udc00-\udfff]/g, "").length + 1;
  const byte = (bytes[offset] ?? 0).toString(16).toUpperCase();
  return (
    `this file is not valid UTF-8: byte 0x${byte} at line ${lines.length}, column ${column} ` +
    "may be Windows-1252 or Latin-1; save the file as UTF-8"
  );
}
