// Writes docs/rules.md from the descriptions that `trlc explain` shows.
import fs from "node:fs";
import path from "node:path";
import { format } from "prettier";
import type { Explanation } from "../src/diagnostics/explanation.ts";
import { EXPLANATION_GROUPS } from "../src/diagnostics/explanations/all.ts";
import type { TagDescription } from "../src/lint/rule.ts";
import { RULES } from "../src/lint/rules.ts";
import { VERIFIER_TAGS } from "../src/verify/tags.ts";

export const RULES_PAGE = path.join(import.meta.dirname, "../docs/rules.md");

export function ruleReference(): Promise<string> {
  const groups = Object.entries(EXPLANATION_GROUPS).map(([title, explanations]) => {
    const sections = Object.entries(explanations).map(([code, explanation]) => section(code, explanation));
    return `## ${title}\n\n${sections.join("\n")}`;
  });
  const page = `# Rules and diagnostic codes

<!-- Written by \`npm run rules\` from src/lint, src/verify/tags.ts and src/diagnostics/explanations. -->

Every diagnostic has a code that names its cause. JSON, SARIF, the API and the editor show it, and \`trlc explain CODE\` prints the text of this page.

The code of a linter or verifier rule is called a tag. Its diagnostics have the kind \`issue\`, end in the tag, and count as warnings.
Turn one on or off with \`--enable TAG\` and \`--disable TAG\`, or in [trlc.toml](configuration.md).
\`--no-lint\` turns them all off. The other codes cannot be turned off.

An example that is a single model leaves out its \`package\` line; in the others \`//- NAME\` begins each file.

## Linter

${RULES.map(ruleSection).join("\n")}
## Verifier

These are reported under \`--verify\`, and by \`trlc watch\`, \`trlc hook\` and \`trlc lsp\`.

${VERIFIER_TAGS.map(ruleSection).join("\n")}
${groups.join("\n")}`;
  return format(page, { parser: "markdown", printWidth: 120, proseWrap: "always" });
}

function ruleSection(rule: TagDescription): string {
  return section(rule.tag, { ...rule, explanation: rule.explanation + (rule.offByDefault ? " Off by default." : "") });
}

function section(code: string, { explanation, bad, good }: Explanation): string {
  const fence = (example: string): string => `\`\`\`text\n${example.trimEnd()}\n\`\`\``;
  return `### \`${code}\`\n\n${explanation}\n\nBad:\n\n${fence(bad)}\n\nGood:\n\n${fence(good)}\n`;
}

if (process.argv[1] === import.meta.filename) fs.writeFileSync(RULES_PAGE, await ruleReference());
