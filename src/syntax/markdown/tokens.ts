// Splits the text of a Markdown value into tokens. The rules are not those of TRLC: there are no comments, a name has
// no blanks in it and may be a keyword, and a line break or <br> is a comma.

import type { Kind } from "../kinds.ts";
import { isSpace } from "../literals.ts";
import type { Extent } from "./lines.ts";

/** An identifier here is a whole dotted name. */
export interface Token extends Extent {
  readonly kind: Kind;
}

const NAME = /[a-zA-Z_]\w*(?:\.[a-zA-Z_]\w*)*/;
const NUMBER = /0x[\da-fA-F][\da-fA-F_]*|0b[01][01_]*|\d[\d_]*(?:\.\d[\d_]*)?/;
const OTHER = /[,\n()[\]@:;+-]|<[bB][rR] *\/?>|"[^\n]*?(?<!\\)"/;
const TOKEN = new RegExp(`${NAME.source}|${NUMBER.source}|${OTHER.source}`, "y");
const LINK = /\[([^[\],\n]+)\]\((?:[^()[\n]|\([^()[\n]*\))*\)/g;
const LAST_CHARACTER = /[\w)\]">,]/;

const SPELLED = ["(", ")", "[", "]", "@", ":", ";", "+", "-", ",", "true", "false", "null"] as const;
const KINDS = new Map<string, Kind>(SPELLED.map((kind) => [kind, kind]));

/**
 * Splits a value into tokens, or returns null if values and separators do not alternate. Most prose is rejected early,
 * by its last character or after a few words.
 */
export function tokensOf(text: string, { start, end }: Extent): Token[] | null {
  return LAST_CHARACTER.test(text.charAt(end - 1)) ? tokenize(text.slice(start, end), start, end) : null;
}

/** Does the same for a list in which an entry may be the label of a link, as in `[a@1](other.md#a)`. */
export function tokensWithLinks(text: string, { start, end }: Extent): Token[] | null {
  const value = text.slice(start, end);
  if (!value.includes("](")) return null;
  // Blanks take the place of the rest of each link, so that the offsets stay true.
  const labels = value.replace(LINK, (link, label: string) => ` ${label}`.padEnd(link.length));
  return labels === value ? null : tokenize(labels.trimEnd(), start, end);
}

function tokenize(value: string, start: number, end: number): Token[] | null {
  const tokens: Token[] = [];
  let wantsValue = true;
  let comma: Token | undefined;
  let isList = false;
  for (let from = 0; from < value.length; from = TOKEN.lastIndex) {
    while (value[from] !== "\n" && isSpace(value.charCodeAt(from))) from++;
    TOKEN.lastIndex = from;
    if (!TOKEN.test(value)) return null;
    const written = value.slice(from, TOKEN.lastIndex);
    const token = { kind: kindOf(written), start: start + from, end: start + TOKEN.lastIndex };
    const last = tokens.at(-1)?.kind;
    if (token.kind === ",") {
      // Commas and breaks in a row count as one, and as none beside a bracket or at either end.
      if (wantsValue && last !== undefined && last !== "(" && last !== "[") return null;
      if (!wantsValue && (comma === undefined || written === ",")) comma = token;
      isList = true;
      continue;
    }
    if (comma !== undefined && token.kind !== ")" && token.kind !== "]") {
      tokens.push(comma);
      wantsValue = true;
    }
    comma = undefined;
    const next = wantsValueAfter(token.kind, wantsValue, last);
    if (next === null) return null;
    wantsValue = next;
    tokens.push(token);
  }
  if (wantsValue) return null;
  // A comma that was left out above still makes a list of the text.
  return isList && tokens[0]?.kind !== "[" ? [...tokens, { kind: ",", start: end, end }] : tokens;
}

/** Whether a value must follow a token of this kind, or null if such a token cannot stand here. */
function wantsValueAfter(kind: Kind, wantsValue: boolean, last: Kind | undefined): boolean | null {
  if (kind === "identifier") return !wantsValue;
  if (kind === "(" || kind === "[" || kind === "-" || kind === "+") return wantsValue ? true : null;
  if (kind === ")" || kind === "]") return wantsValue && last !== "[" ? null : false;
  if (kind === "@" || kind === ":" || kind === ";") return wantsValue ? null : true;
  return wantsValue ? false : null;
}

function kindOf(written: string): Kind {
  const first = written.charAt(0);
  if (first >= "0" && first <= "9") return written.includes(".") ? "decimal" : "integer";
  if (first === '"') return "string";
  return first === "\n" || first === "<" ? "," : (KINDS.get(written) ?? "identifier");
}
