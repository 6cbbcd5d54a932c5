// `npm run release [TARGET...]` writes the release files into release/, with the prebuilt addons of all targets or of
// those named: a tarball for npm, an archive that runs where it is unpacked, the VS Code extension, and checksums.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

process.chdir(path.dirname(import.meta.dirname));
const { name, version } = JSON.parse(fs.readFileSync("package.json", "utf8"));
const folder = `${name}-${version}`;
const [tarball, archive, extension] = [`${folder}.tgz`, `${folder}-standalone.tar.gz`, `${folder}.vsix`];
const run = (command, ...args) => execFileSync(command, args, { stdio: ["ignore", "ignore", "inherit"] });

fs.rmSync("release", { recursive: true, force: true });
run(process.execPath, "scripts/prebuild.js", ...process.argv.slice(2));
run(process.execPath, "scripts/standalone.js", `release/${folder}`);
run(process.execPath, "editors/vscode/scripts/package.js", `release/${extension}`);

process.chdir("release");
run("npm", "pack", "--loglevel=error", `./${folder}`);
run("tar", "-czf", archive, folder);
const checksumOf = (file) => `${createHash("sha256").update(fs.readFileSync(file)).digest("hex")}  ${file}\n`;
fs.writeFileSync("SHA256SUMS", [tarball, archive, extension].map(checksumOf).join(""));
console.log(`release/${tarball}\nrelease/${archive}\nrelease/${extension}\nrelease/SHA256SUMS`);
