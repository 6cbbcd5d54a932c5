import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

export const wasmPath = fileURLToPath(new URL("../../trlc.wasm", import.meta.url));

export const threadCount = availableParallelism();

export function loadAddon() {
  if (process.env.TRLC_PARSER === "wasm") return undefined;
  try {
    return createRequire(import.meta.url)("../../../build/Release/trlc.node");
  } catch {
    return undefined;
  }
}
