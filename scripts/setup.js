// Installs what is missing or out of date, and builds. So `npm start`, `npm test` and `npm pack` work on a fresh clone,
// and so does an installation from a git URL. Nothing goes to stdout, which pre-commit reads as the name of the tarball.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

function run(command) {
  const { status } = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const outdated = modified("node_modules/.package-lock.json") < modified("package-lock.json");
if (outdated || modified("node_modules/esbuild") === 0) {
  // The flags of the npm command that started this script are inherited, so the first three undo them.
  // Scripts stay off: no dependency needs one, and the project's own would start this script again.
  run("npm install --global=false --dry-run=false --include=dev --ignore-scripts --no-save --no-audit --no-fund");
}
run("npm run --silent build");
