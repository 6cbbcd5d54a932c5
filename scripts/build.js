// Builds the parser addon, and bundles src/ and every library that it uses into dist/.
import { build } from "esbuild";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { hashOfFiles } from "./hash-of-files.js";
import { writeLicences } from "./licences.js";

process.chdir(path.dirname(import.meta.dirname));
await import("./addon.js");

/** The installed command leaves what it seldom needs among the ES modules, each under a name of its own. */
const LOADED_ON_DEMAND = {
  trlc: "src/cli/main.ts",
  "hook-handler": "src/cli/hook/handler.ts",
  "hook-setup": "src/cli/hook/setup.ts",
};

/** The libraries look for these files beside their own code. Z3 also starts its script again as a thread. */
const COPIED = {
  "z3-built.cjs": "node_modules/z3-solver/build/z3-built.js",
  "z3-built.wasm": "node_modules/z3-solver/build/z3-built.wasm",
  "web-tree-sitter.wasm": "node_modules/web-tree-sitter/web-tree-sitter.wasm",
};

const replaceModules = {
  name: "replace-modules",
  setup(build) {
    build.onResolve({ filter: /^\.\/z3-built$/ }, () => ({ path: "./z3-built.cjs", external: true }));
    // yargs measures text with string-width, whose emoji tables take longer to load than all the rest of yargs.
    build.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "own" }));
    build.onLoad({ filter: /./, namespace: "own" }, () => ({
      contents: 'export { displayWidth as default } from "./src/report/display.ts";',
      resolveDir: process.cwd(),
    }));
  },
};

const leaveModules = {
  name: "leave-modules",
  setup(build) {
    build.onResolve({ filter: /^\.\.?\// }, ({ path: relative, resolveDir }) => {
      const isTarget = ([, file]) => path.resolve(file) === path.resolve(resolveDir, relative);
      const [name] = Object.entries(LOADED_ON_DEMAND).find(isTarget) ?? [];
      return name && { path: `./${name}.js`, external: true };
    });
  },
};

// Summaries in the cache on disk are shared only between builds of the same code, wherever and whenever they were made.
const BUILD_HASH = JSON.stringify(hashOfFiles(["src", "grammar/src", "grammar/bindings"], ["package.json"]));

const FOR_NODE = { bundle: true, platform: "node", target: "node20.19", metafile: true, logLevel: "warning" };

// CommonJS starts sooner, as it does without Node's loader of ES modules.
const AS_COMMON_JS = {
  ...FOR_NODE,
  format: "cjs",
  banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;' },
  minifySyntax: true,
};
const OWN_URL = { "import.meta.url": "ownUrl" };

const commandNames = fs.readdirSync("src/cli/commands").map((file) => path.basename(file, ".ts"));

fs.rmSync("dist", { recursive: true, force: true });
const bundles = await Promise.all([
  build({
    ...FOR_NODE,
    entryPoints: {
      ...LOADED_ON_DEMAND,
      api: "src/api/index.ts",
      daemon: "src/cli/daemon-main.ts",
      "z3-worker": "src/solver/z3-worker.ts",
      "heartbeat-worker": "src/daemon/heartbeat-worker.ts",
    },
    outdir: "dist",
    define: { BUILD_HASH },
    format: "esm",
    // Each dynamic import becomes a chunk of its own, so a command loads only what it uses.
    splitting: true,
    // The libraries that are written in CommonJS load Node's own modules with `require`.
    banner: { js: 'import nodeModule from "node:module";\nconst require = nodeModule.createRequire(import.meta.url);' },
    plugins: [replaceModules],
  }),
  build({
    ...AS_COMMON_JS,
    entryPoints: ["src/cli/start-main.ts"],
    outfile: "dist/trlc.cjs",
    define: { ...OWN_URL, COMMAND_NAMES: JSON.stringify(commandNames) },
    plugins: [leaveModules],
  }),
  build({
    ...AS_COMMON_JS,
    entryPoints: ["src/cli/commands/plain.ts"],
    outfile: "dist/plain.cjs",
    define: { ...OWN_URL, BUILD_HASH },
    minifyWhitespace: true,
    // A script that is compiled from a code cache cannot use import().
    supported: { "dynamic-import": false },
    alias: { "web-tree-sitter": "./node_modules/web-tree-sitter/web-tree-sitter.cjs" },
    plugins: [replaceModules],
  }),
]);
for (const [name, file] of Object.entries(COPIED)) fs.copyFileSync(file, `dist/${name}`, fs.constants.COPYFILE_FICLONE);
writeLicences(bundles.flatMap(({ metafile }) => Object.keys(metafile.inputs)));
await import("./declarations.js");
writeCodeCache();

/** Checks the example once, and ships the code cache that this leaves. It serves the same version of Node. */
function writeCodeCache() {
  const folder = path.resolve("dist/scratch");
  const env = { ...process.env, TRLC_CACHE_DIR: folder };
  const { stderr } = spawnSync(process.execPath, ["dist/trlc.cjs", "examples/brakes"], { env, encoding: "utf8" });
  if (!fs.existsSync(`${folder}/code`)) throw new Error(`the built command could not check the example:\n${stderr}`);
  fs.renameSync(`${folder}/code/${fs.readdirSync(`${folder}/code`)[0]}`, "dist/plain.cjs.cache");
  fs.rmSync(folder, { recursive: true });
}
