// Compiles the parser addon if it is missing or older than its sources. It may fail: the WebAssembly parser takes over.
import fs from "node:fs";
import path from "node:path";
import { installRuntime, isOutdated, NODE_PREFIX, run } from "./addon-sources.js";

const root = path.dirname(import.meta.dirname);
const compiled = path.join(root, "build/Release/trlc.node");
const prebuilds = path.join(root, "prebuilds");

// An addon from older sources would load, and parse another grammar.
const prebuilt = fs.existsSync(prebuilds) ? fs.readdirSync(prebuilds).map((name) => path.join(prebuilds, name)) : [];
for (const file of [compiled, ...prebuilt].filter(isOutdated)) fs.rmSync(file, { force: true });

if (!fs.existsSync(compiled)) {
  // With Node's own headers, node-gyp downloads nothing.
  const hasHeaders = fs.existsSync(path.join(NODE_PREFIX, "include/node/common.gypi"));
  const env = { ...(hasHeaders && { npm_config_nodedir: NODE_PREFIX }), ...process.env };
  try {
    installRuntime();
    // npm carries node-gyp, and puts it on the PATH.
    run('npm exec --global=false --call "node-gyp rebuild --jobs max"', env);
  } catch (error) {
    console.error(`${error.message}\ntrlc: the native parser could not be built, so the WebAssembly one will be used.`);
  }
}
