// What the parser addon is compiled from, whichever compiler does it.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const modified = (file) => fs.statSync(path.resolve(root, file), { throwIfNoEntry: false })?.mtimeMs ?? -1;
const filesIn = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(folder, name));

export const RUNTIME = path.join(root, "grammar/runtime/node_modules/tree-sitter/vendor/tree-sitter/lib");

/** Most installations of Node carry their headers below this folder. */
export const NODE_PREFIX = path.resolve(process.execPath, "../..");

/** Says whether an addon is missing or older than its sources. */
export function isOutdated(addon) {
  const inC = [...filesIn("grammar/src"), ...filesIn("grammar/bindings/node")].filter((file) => /\.[ch]$/.test(file));
  return ["binding.gyp", "grammar/runtime/package-lock.json", ...inC].some((file) => modified(file) > modified(addon));
}

/** Installs the sources of tree-sitter's runtime, unless they are there. It throws if that fails. */
export function installRuntime() {
  const lock = "grammar/runtime/package-lock.json";
  if (modified("grammar/runtime/node_modules/.package-lock.json") >= modified(lock)) return;
  // The flags of the npm command that started the build are inherited, so the first three undo them.
  run("npm ci --prefix grammar/runtime --global=false --dry-run=false --ignore-scripts --no-audit --no-fund");
}

/** Runs a command line in the project's folder. It throws the command's messages if that fails. */
export function run(command, env = process.env) {
  const { status, stderr } = spawnSync(command, { cwd: root, env, shell: true, encoding: "utf8" });
  if (status !== 0) throw new Error(stderr);
}
