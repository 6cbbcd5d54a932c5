// Writes the declarations of the API, and of each file that they name. Each is translated by itself, which is quick.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

// Importing it would have Node search its 9 MB for exports first.
const ts = createRequire(import.meta.url)("typescript");

const RELATIVE_IMPORT = /(?<=from |import\()"(\.\.?\/[^"]+)\.ts"/g;

const names = new Set(["api/index"]);
for (const name of names) {
  const fileName = `src/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(fileName, "utf8"), { fileName });
  const [first] = diagnostics;
  if (first) throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(first.messageText, "\n")}`);
  for (const [, imported] of outputText.matchAll(RELATIVE_IMPORT)) names.add(path.posix.join(name, "..", imported));
  fs.mkdirSync(path.dirname(`dist/${name}`), { recursive: true });
  fs.writeFileSync(`dist/${name}.d.ts`, outputText.replace(RELATIVE_IMPORT, '"$1.js"'));
}
