// Builds the parser addon and bundles src/ into dist/.
import { build } from "esbuild";
import fs from "node:fs";
import path from "node:path";

process.chdir(path.dirname(import.meta.dirname));
await import("./addon.js");

fs.rmSync("dist", { recursive: true, force: true });
await build({
  entryPoints: {
    trlc: "src/cli/main.ts",
    daemon: "src/cli/daemon-main.ts",
    "z3-worker": "src/solver/z3-worker.ts",
    "pulse-worker": "src/daemon/pulse-worker.ts",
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
  logLevel: "warning",
});
