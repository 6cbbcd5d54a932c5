/** What a file holds: its text, or the reason why it has none. */
export type Content =
  /** Without a byte-order mark, and with every line ending in LF. */
  | { readonly kind: "text"; readonly text: string }
  /** The message is a whole-file error, and does not repeat the path. */
  | { readonly kind: "unreadable"; readonly message: string };

const utf8 = new TextDecoder("utf-8", { fatal: true, ignoreBOM: true });

export function contentOfText(text: string): Content {
  const bare = text.startsWith("\uFEFF") ? text.slice(1) : text;
  return { kind: "text", text: bare.includes("\r") ? bare.replace(/\r\n?/g, "\n") : bare };
}

export function contentOfBytes(bytes: Uint8Array): Content {
  try {
    return contentOfText(utf8.decode(bytes));
  } catch {
    return { kind: "unreadable", message: "this file is not valid UTF-8" };
  }
}
