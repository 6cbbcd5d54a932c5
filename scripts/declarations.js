// Writes the declarations of the API. They name no other module, so each file is translated by itself, which is quick.
import fs from "node:fs";
import { createRequire } from "node:module";

// Importing it would have Node search its 9 MB for exports first.
const ts = createRequire(import.meta.url)("typescript");

fs.mkdirSync("dist/api");
for (const name of ["index", "types"]) {
  const fileName = `src/api/${name}.ts`;
  const { outputText, diagnostics } = ts.transpileDeclaration(fs.readFileSync(fileName, "utf8"), { fileName });
  const [first] = diagnostics;
  if (first) throw new Error(`${fileName}: ${ts.flattenDiagnosticMessageText(first.messageText, "\n")}`);
  fs.writeFileSync(`dist/api/${name}.d.ts`, outputText.replaceAll('"./types.ts"', '"./types.js"'));
}
