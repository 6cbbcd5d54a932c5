import { closeSync, existsSync, fstatSync, openSync, readSync } from "node:fs";
import { createRequire } from "node:module";
import { availableParallelism } from "node:os";
import { fileURLToPath } from "node:url";

// This file runs from its own place, or as part of a bundle in dist/.
const root = new URL(import.meta.url.endsWith("/bindings/node/index.js") ? "../../../" : "../", import.meta.url);
const pathOf = (file) => fileURLToPath(new URL(file, root));

export const wasmPath = pathOf("grammar/trlc.wasm");

export const threadCount = availableParallelism();

export function loadAddon() {
  if (process.env.TRLC_PARSER === "wasm") return undefined;
  for (const file of candidates().map(pathOf).filter(existsSync)) {
    try {
      if (!isCutShort(file)) return createRequire(import.meta.url)(file);
    } catch {
      // The addon is damaged or was built for another system, so the next one gets its turn.
    }
  }
  return undefined;
}

/** Lists the addons that may suit this system: the one compiled from the sources, then the prebuilt ones. */
function candidates() {
  const { platform, arch } = process;
  const hasMusl = platform === "linux" && existsSync(`/lib/ld-musl-${arch === "x64" ? "x86_64" : "aarch64"}.so.1`);
  const prebuilt = `prebuilds/${platform}-${arch}`;
  return ["build/Release/trlc.node", ...(hasMusl ? [`${prebuilt}-musl.node`] : []), `${prebuilt}.node`];
}

/**
 * Says whether a Linux addon has lost its end, as after an unpacking that was interrupted. Loading it would kill the
 * process with SIGBUS. The header of a 64-bit ELF file says where the section table is, and that table comes last.
 */
function isCutShort(file) {
  const descriptor = openSync(file, "r");
  try {
    const header = Buffer.alloc(64);
    readSync(descriptor, header);
    if (header.toString("latin1", 0, 6) !== "\x7fELF\x02\x01") return false;
    const tableEnd = Number(header.readBigUInt64LE(0x28)) + header.readUInt16LE(0x3a) * header.readUInt16LE(0x3c);
    return fstatSync(descriptor).size < tableEnd;
  } finally {
    closeSync(descriptor);
  }
}
