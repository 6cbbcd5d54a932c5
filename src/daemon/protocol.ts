// A connection carries one request and the replies to it. Each message is one line of JSON.
// Both ends are always the same build, so there is no version to agree on.

export interface DaemonRequest {
  /** The name of a handler. */
  readonly command: string;
  /** The body holds all that affects the answer. The daemon's own folder and environment never do. */
  readonly body: unknown;
}

/** A request gets any number of events, and then one answer or one failure. */
export type Reply =
  | { readonly type: "event"; readonly event: unknown }
  | { readonly type: "answer"; readonly answer: unknown }
  | { readonly type: "failure"; readonly message: string };

export interface Call {
  /** The signal is aborted when the client leaves. */
  readonly signal: AbortSignal;
  /** Sends an event ahead of the answer. It resolves once the event has left this process, or never can. */
  readonly send: (event: unknown) => Promise<void>;
}

/** Bodies, events and answers are plain data. A handler that throws ends its own request, as a failure. */
export type Handler = (body: unknown, call: Call) => Promise<unknown>;

// A request of this size can hold the listing of a git index with half a million entries.
export const MAX_REQUEST_BYTES = 64 * 1024 * 1024;
// This limit is below the longest string that V8 can make.
export const MAX_REPLY_BYTES = 500 * 1024 * 1024;

export function encode(message: DaemonRequest | Reply): string {
  return `${JSON.stringify(message)}\n`;
}

export function decodeRequest(line: string): DaemonRequest | undefined {
  const { command, body } = fieldsOf(line);
  return typeof command === "string" ? { command, body } : undefined;
}

export function decodeReply(line: string): Reply | undefined {
  const { type, event, answer, message } = fieldsOf(line);
  if (type === "event" && event !== undefined) return { type, event };
  if (type === "answer" && answer !== undefined) return { type, answer };
  if (type === "failure" && typeof message === "string") return { type, message };
  return undefined;
}

export function isRecord(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/**
 * Returns a function that takes each chunk, and returns the lines that the chunk ends, or null if a line is too long.
 */
export function createLineSplitter(maxBytes: number): (chunk: Buffer) => string[] | null {
  let pieces: Buffer[] = [];
  let size = 0;
  return (chunk) => {
    const lines: string[] = [];
    for (let start = 0; start < chunk.length;) {
      const end = chunk.indexOf(0x0a, start);
      const piece = chunk.subarray(start, end < 0 ? chunk.length : end);
      size += piece.length;
      if (size > maxBytes) return null;
      pieces.push(piece);
      if (end < 0) break;
      lines.push(Buffer.concat(pieces, size).toString());
      pieces = [];
      size = 0;
      start = end + 1;
    }
    return lines;
  };
}

function fieldsOf(line: string): Readonly<Record<string, unknown>> {
  try {
    const value: unknown = JSON.parse(line);
    return isRecord(value) ? value : {};
  } catch {
    return {};
  }
}
