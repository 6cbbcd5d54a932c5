// Compiles the parser addon if it is missing or older than its sources. It may fail: the WebAssembly parser takes over.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";

const root = path.dirname(import.meta.dirname);
const modified = (file) => fs.statSync(path.join(root, file), { throwIfNoEntry: false })?.mtimeMs ?? -1;
const filesIn = (folder) => fs.readdirSync(path.join(root, folder)).map((name) => path.join(folder, name));
const inC = [...filesIn("grammar/src"), ...filesIn("grammar/bindings/node")].filter((file) => /\.[ch]$/.test(file));
const sources = ["binding.gyp", ...inC];

if (sources.some((file) => modified(file) > modified("build/Release/trlc.node"))) {
  // Most installations of Node carry their headers, which spares node-gyp a download.
  const prefix = path.resolve(process.execPath, "../..");
  const headers = fs.existsSync(path.join(prefix, "include/node/common.gypi")) ? { npm_config_nodedir: prefix } : {};
  const result = spawnSync("node-gyp rebuild --jobs max", {
    cwd: root,
    env: { ...headers, ...process.env },
    shell: true,
    encoding: "utf8",
  });
  if (result.status !== 0) {
    console.error(`${result.stderr}\ntrlc: the native parser could not be built, so the WebAssembly one will be used.`);
  }
}
