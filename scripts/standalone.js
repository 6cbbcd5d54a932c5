// `node scripts/standalone.js FOLDER` copies the last build into a new folder, from which `node dist/trlc.cjs` runs with
// nothing but Node. The folder is also an npm package, with no dependencies and no scripts.
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const [folder] = process.argv.slice(2);
if (folder === undefined || (fs.existsSync(folder) && fs.readdirSync(folder).length > 0)) {
  console.error("usage: node scripts/standalone.js FOLDER, where the folder is new or empty");
  process.exit(2);
}

const NEEDED = ["dist", "hooks", "grammar/trlc.wasm", "LICENSE", "README.md"];
const FOR_EDITORS = ["grammar/src", "grammar/queries", "editors/trlc.schema.json"];
// Without an addon for the platform, the WebAssembly parser runs.
const OPTIONAL = ["prebuilds"].filter((name) => fs.existsSync(path.join(root, name)));
for (const name of [...NEEDED, ...FOR_EDITORS, ...OPTIONAL]) {
  fs.cpSync(path.join(root, name), path.join(folder, name), { recursive: true });
}

const KEPT_FIELDS = ["name", "version", "description", "keywords", "license", "type", "engines", "exports"];
const manifest = JSON.parse(fs.readFileSync(path.join(root, "package.json"), "utf8"));
const standalone = {
  ...Object.fromEntries(KEPT_FIELDS.map((field) => [field, manifest[field]])),
  bin: { trlc: "dist/trlc.cjs" },
  imports: { "#package": manifest.imports["#package"] },
};
fs.writeFileSync(path.join(folder, "package.json"), `${JSON.stringify(standalone, null, 2)}\n`);
