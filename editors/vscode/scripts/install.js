// Installs the extension's own dependencies if they are missing or out of date. They are kept apart from the project's,
// as they are large and only the extension needs them.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const folder = path.dirname(import.meta.dirname);
const modified = (file) => fs.statSync(path.join(folder, file), { throwIfNoEntry: false })?.mtimeMs ?? 0;

if (modified("node_modules/.package-lock.json") < modified("package-lock.json")) {
  // npm hands its settings to the scripts that it starts, among them the folder of the outer project.
  const command = "npm ci --prefix . --include=dev --ignore-scripts --no-audit --no-fund";
  const { status } = spawnSync(command, { cwd: folder, shell: true, stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}
