// Writes the declarations of the API. They name only each other, so each file is translated by itself, which is quick.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

// Importing it would have Node search its 9 MB for exports first.
const ts = createRequire(import.meta.url)("typescript");

for (const name of ["api/index", "api/types", "diff/types"]) {
  const fileName = `src/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(fileName, "utf8"), { fileName });
  const [first] = diagnostics;
  if (first) throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(first.messageText, "\n")}`);
  fs.mkdirSync(path.dirname(`dist/${name}`), { recursive: true });
  fs.writeFileSync(`dist/${name}.d.ts`, outputText.replaceAll('/types.ts"', '/types.js"'));
}
