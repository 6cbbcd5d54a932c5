// Generates src/parser.c from grammar.js, and compiles it to trlc.wasm. Both are committed, so users need neither tool.
// It needs tree-sitter-cli 0.25.10, clang, wasm-ld and the WASI headers (Debian: clang, lld, wasi-libc).
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const run = (command, ...args) => execFileSync(command, args, { cwd: import.meta.dirname, stdio: "inherit" });
const headers = process.env.WASI_INCLUDE ?? "/usr/include/wasm32-wasi";

run("tree-sitter", "generate");

const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-wasm-"));
try {
  const objects = ["parser", "scanner"].map((name) => {
    const object = path.join(folder, `${name}.o`);
    const flags = ["--target=wasm32-unknown-emscripten", "-isystem", headers, "-O2", "-fPIC", "-fvisibility=hidden"];
    run("clang", ...flags, "-c", `src/${name}.c`, "-o", object);
    return object;
  });
  const flags = ["--experimental-pic", "-shared", "--no-entry", "--allow-undefined", "--strip-all"];
  run("wasm-ld", ...flags, "--export=tree_sitter_trlc", ...objects, "-o", "trlc.wasm");
  fs.chmodSync(path.join(import.meta.dirname, "trlc.wasm"), 0o644);
} finally {
  fs.rmSync(folder, { recursive: true });
}
