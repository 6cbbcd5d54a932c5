import { readFileSync } from "node:fs";

// V8 reserves 10 GB of addresses for each WebAssembly memory, and Z3 and the fallback parser have one each. A solver
// that was replaced keeps its share until it is collected.
const ENOUGH_BYTES = 64 * 2 ** 30;

/** Returns the options that Node needs in order to run WebAssembly under this process's `ulimit -v`. */
export function addressSpaceFlags(): string[] {
  return addressSpaceLimit() < ENOUGH_BYTES ? ["--disable-wasm-trap-handler"] : [];
}

function addressSpaceLimit(): number {
  if (process.platform !== "linux") return Infinity;
  try {
    return Number(/^Max address space +(\d+)/m.exec(readFileSync("/proc/self/limits", "utf8"))?.[1] ?? Infinity);
  } catch {
    return Infinity;
  }
}
