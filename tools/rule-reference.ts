// Writes docs/rules.md from the descriptions that `trlc explain` shows.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import type { TagDescription } from "../src/lint/rule.ts";
import { RULES } from "../src/lint/rules.ts";
import { VERIFIER_TAGS } from "../src/verify/tags.ts";

export const RULES_PAGE = path.join(import.meta.dirname, "../docs/rules.md");

export function ruleReference(): Promise<string> {
  const page = `# Rules

<!-- Written by \`npm run rules\` from src/lint and src/verify/tags.ts. -->

A finding of kind \`issue\` ends in one of these tags, and counts as a warning. \`trlc explain TAG\` prints the same text.
Turn one on or off with \`--enable TAG\` and \`--disable TAG\`, or in [trlc.toml](command-line.md#trlctoml).
\`--no-lint\` turns them all off. Examples of one file leave out its \`package\` line; in the others \`//- NAME\` begins each file.

## Linter

${RULES.map(section).join("\n")}
## Verifier

These are reported under \`--verify\`, and by \`trlc watch\`, \`trlc hook\` and \`trlc lsp\`.

${VERIFIER_TAGS.map(section).join("\n")}`;
  return format(page, { parser: "markdown", printWidth: 120, proseWrap: "always" });
}

function section({ tag, explanation, bad, good, offByDefault }: TagDescription): string {
  const fence = (example: string): string => `\`\`\`text\n${example.trimEnd()}\n\`\`\``;
  const state = offByDefault ? " Off by default." : "";
  return `### \`${tag}\`\n\n${explanation}${state}\n\nBad:\n\n${fence(bad)}\n\nGood:\n\n${fence(good)}\n`;
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(RULES_PAGE, await ruleReference());
