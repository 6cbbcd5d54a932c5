// Builds the parser addon and bundles src/ into dist/.
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";

process.chdir(path.dirname(import.meta.dirname));
await import("./addon.js");

/** yargs measures text with string-width, whose emoji tables take longer to load than all the rest of yargs. */
const ownStringWidth = {
  name: "own-string-width",
  setup(build) {
    build.onResolve({ filter: /^string-width$/ }, ({ path }) => ({ path, namespace: "own" }));
    build.onLoad({ filter: /./, namespace: "own" }, () => ({
      contents: 'export { displayWidth as default } from "./src/report/display.ts";',
      resolveDir: process.cwd(),
    }));
  },
};

/** What the hook's client seldom needs stays among the ES modules, each under a name of its own. */
const LEFT_BY_THE_CLIENT = {
  trlc: "src/cli/main.ts",
  "hook-handler": "src/cli/hook/handler.ts",
  "hook-setup": "src/cli/hook/setup.ts",
};

fs.rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    ...LEFT_BY_THE_CLIENT,
    api: "src/api/index.ts",
    daemon: "src/cli/daemon-main.ts",
    "z3-worker": "src/solver/z3-worker.ts",
    "heartbeat-worker": "src/daemon/heartbeat-worker.ts",
  },
  outdir: "dist",
  bundle: true,
  // Each dynamic import becomes a chunk of its own, so a command loads only what it uses.
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20.19",
  // These find files of their own at run time.
  external: ["#grammar", "web-tree-sitter", "z3-solver", "vscode-languageserver"],
  plugins: [ownStringWidth],
  logLevel: "warning",
});

const leaveModules = {
  name: "leave-modules",
  setup(build) {
    build.onResolve({ filter: /^\.\.?\// }, ({ path: relative, resolveDir }) => {
      const isTarget = ([, file]) => path.resolve(file) === path.resolve(resolveDir, relative);
      const [name] = Object.entries(LEFT_BY_THE_CLIENT).find(isTarget) ?? [];
      return name && { path: `./${name}.js`, external: true };
    });
  },
};

await build({
  entryPoints: ["src/cli/start-main.ts"],
  outfile: "dist/trlc.cjs",
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20.19",
  banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;' },
  define: { "import.meta.url": "ownUrl" },
  minifySyntax: true,
  plugins: [leaveModules],
  logLevel: "warning",
});
await import("./declarations.js");
