// `node editors/vscode/scripts/package.js [FILE]` packs the extension with the last build of trlc into a .vsix file,
// by default in release/. The file holds the addons in prebuilds/, or else the one that was compiled on this machine.
import { build } from "esbuild";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { writeLicences } from "../../../scripts/licences.js";

await import("./install.js");
const { createVSIX } = await import("@vscode/vsce");

const extension = path.dirname(import.meta.dirname);
const root = path.join(extension, "../..");
const manifestIn = (folder) => JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
const { version } = manifestIn(root);
const output = path.resolve(process.argv[2] ?? path.join(root, `release/trlc-${version}.vsix`));

const staged = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-"));
const copy = (file, name = path.basename(file)) => fs.cpSync(file, path.join(staged, name), { recursive: true });
try {
  execFileSync(process.execPath, [path.join(root, "scripts/standalone.js"), path.join(staged, "server")]);
  const addon = "build/Release/trlc.node";
  const isPrebuilt = fs.existsSync(path.join(root, `prebuilds/${process.platform}-${process.arch}.node`));
  if (!isPrebuilt && fs.existsSync(path.join(root, addon))) copy(path.join(root, addon), `server/${addon}`);
  for (const unused of ["grammar/src", "grammar/queries", "editors", "hooks"]) {
    fs.rmSync(path.join(staged, "server", unused), { recursive: true });
  }
  copy(path.join(root, "LICENSE"));
  copy(path.join(root, "editors/trlc.schema.json"));
  for (const name of ["README.md", "language-configuration.json", "syntaxes"]) copy(path.join(extension, name));

  const { metafile } = await build({
    entryPoints: [path.join(extension, "src/extension.ts")],
    outfile: path.join(staged, "extension.cjs"),
    bundle: true,
    platform: "node",
    target: "node20.19",
    external: ["vscode"],
    minify: true,
    metafile: true,
  });
  writeLicences(Object.keys(metafile.inputs), path.join(staged, "THIRD-PARTY-LICENSES.txt"));

  const manifest = {
    ...manifestIn(extension),
    version,
    main: "./extension.cjs",
    devDependencies: undefined,
    files: fs.readdirSync(staged),
  };
  fs.writeFileSync(path.join(staged, "package.json"), JSON.stringify(manifest, null, 2));
  fs.mkdirSync(path.dirname(output), { recursive: true });
  await createVSIX({ cwd: staged, packagePath: output, dependencies: false, allowMissingRepository: true });
} finally {
  fs.rmSync(staged, { recursive: true });
}
