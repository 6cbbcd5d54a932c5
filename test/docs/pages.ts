// The README and the pages of docs/, parsed.

import { marked, type Token, type Tokens } from "marked";
import fs from "node:fs";
import path from "node:path";

export const ROOT = path.resolve(import.meta.dirname, "../..");

export const PAGES = [
  "README.md",
  ...["docs", "docs/internals"].flatMap((folder) =>
    fs.readdirSync(path.join(ROOT, folder)).flatMap((name) => (name.endsWith(".md") ? [`${folder}/${name}`] : [])),
  ),
];

export interface Fence {
  readonly language: string;
  /** The word after the language, as in "```trlc model.rsl". */
  readonly file: string | undefined;
  readonly text: string;
}

/** In the order of the text, nested ones included. */
export function tokensOf(page: string): Token[] {
  const tokens: Token[] = [];
  void marked.walkTokens(marked.lexer(fs.readFileSync(path.join(ROOT, page), "utf8")), (token) => {
    tokens.push(token);
  });
  return tokens;
}

export function fencesOf(page: string): Fence[] {
  return tokensOf(page)
    .filter((token): token is Tokens.Code => token.type === "code")
    .map(({ lang = "", text }) => {
      const [language = "", file] = lang.split(" ");
      return { language, file, text: `${text}\n` };
    });
}

/** The text of the fence that a page gives for a file. */
export function recipe(page: string, file: string): string {
  const fence = fencesOf(page).find((each) => each.file === file);
  if (fence === undefined) throw new Error(`${page} has no fence for ${file}`);
  return fence.text;
}
