// Loads a CommonJS bundle through V8's code cache, which holds its compiled functions.
//
// The build ships a cache beside the bundle. If that one is for another Node, a cache is kept in the user's cache folder,
// so nothing is ever written into the installation. V8 checks neither that a cache is whole nor that it belongs to the
// source, and would run it all the same. So each file starts with a digest of the Node version, the source and the rest
// of the file.

import { createHash } from "node:crypto";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { Script } from "node:vm";
import { cacheFolder } from "./cache-folder.ts";

export interface Bundle {
  readonly exports: unknown;
  /** Saves what has been compiled so far, unless the bundle came from a cache. A failure only costs the next run time. */
  saveCodeCache(): void;
}

const DIGEST_BYTES = 20;
// A user may switch between a few versions of Node and of trlc. Each cache takes under a megabyte.
const KEPT_CACHES = 4;

export function loadBundle(file: string): Bundle {
  const bytes = fs.readFileSync(file);
  const source = `(function (module, require, __filename, __dirname) {${bytes.toString()}\n})`;
  const key = digestOf([process.version, process.versions.v8, process.platform, process.arch].join(), bytes);
  const usersCache = (): string => path.join(cacheFolder(), "code", key.toString("hex"));
  const compileFrom = (cacheFile: () => string): Script | undefined => {
    const cachedData = readCache(cacheFile, key);
    const script = cachedData && new Script(source, { filename: file, cachedData });
    // V8 rejects a cache that was made under other flags.
    return script?.cachedDataRejected ? undefined : script;
  };
  const cached = compileFrom(() => `${file}.cache`) ?? compileFrom(usersCache);
  const script = cached ?? new Script(source, { filename: file });

  const module = { exports: {} };
  const initialise = script.runInThisContext() as (...scope: unknown[]) => void;
  initialise(module, createRequire(file), file, path.dirname(file));
  return {
    exports: module.exports,
    saveCodeCache() {
      if (cached === undefined) writeCache(usersCache, key, script.createCachedData());
    },
  };
}

// The digest guards against accidents, not against someone who can write the user's files. SHA-1 is the quickest.
function digestOf(first: string | Buffer, second: Buffer): Buffer {
  return createHash("sha1").update(first).update(second).digest();
}

/** The path is a function, as finding the cache folder fails for a user who has no home. */
function readCache(file: () => string, key: Buffer): Buffer | undefined {
  try {
    const bytes = fs.readFileSync(file());
    const data = bytes.subarray(DIGEST_BYTES);
    return digestOf(key, data).equals(bytes.subarray(0, DIGEST_BYTES)) ? data : undefined;
  } catch {
    return undefined;
  }
}

/** The write is not atomic. A reader that meets half a file finds the digest wrong, and compiles the source. */
function writeCache(file: () => string, key: Buffer, data: Buffer): void {
  try {
    const folder = path.dirname(file());
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const others = fs.readdirSync(folder).map((name) => path.join(folder, name));
    others.sort((a, b) => fs.statSync(b).mtimeMs - fs.statSync(a).mtimeMs);
    for (const old of others.slice(KEPT_CACHES - 1)) fs.rmSync(old);
    fs.writeFileSync(file(), Buffer.concat([digestOf(key, data), data]));
  } catch {
    // The folder is read-only or full.
  }
}
