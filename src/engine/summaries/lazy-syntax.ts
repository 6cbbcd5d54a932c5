import type { Declaration, Preamble, SyntaxFile } from "../../syntax/file.ts";
import type { Nodes } from "../../syntax/nodes.ts";
import type { Source } from "../../syntax/source.ts";

/** The syntax of a file that has a summary. The file is parsed when something first needs more than its preamble. */
export class LazySyntax implements SyntaxFile {
  readonly text: string;
  readonly preamble: Preamble;
  // A file with any diagnostic about its syntax has no summary.
  readonly unclosedComment = null;
  readonly markdown: SyntaxFile["markdown"];
  readonly #parse: () => SyntaxFile;
  #parsed: SyntaxFile | undefined;

  constructor(text: string, preamble: Preamble, isMarkdown: boolean, parse: () => SyntaxFile) {
    this.text = text;
    this.preamble = preamble;
    this.#parse = parse;
    this.markdown = isMarkdown ? lazyMarkdown(() => this.#whole()) : undefined;
  }

  get isParsed(): boolean {
    return this.#parsed !== undefined;
  }

  get nodes(): Nodes {
    return this.#whole().nodes;
  }

  get declarations(): readonly Declaration[] {
    return this.#whole().declarations;
  }

  /** Takes the result of parsing the text along with others, which is faster than one by one. */
  supply(parsed: SyntaxFile): void {
    this.#parsed ??= parsed;
  }

  #whole(): SyntaxFile {
    return (this.#parsed ??= this.#parse());
  }
}

/** Returns the text of a source without causing it to be parsed. */
export function textOfSource({ syntax }: Source): string {
  return syntax instanceof LazySyntax ? syntax.text : syntax.nodes.text;
}

function lazyMarkdown(whole: () => SyntaxFile): NonNullable<SyntaxFile["markdown"]> {
  return {
    diagnostics: [],
    get places() {
      const { markdown } = whole();
      if (markdown === undefined) throw new Error("a Markdown file was parsed as TRLC");
      return markdown.places;
    },
  };
}
