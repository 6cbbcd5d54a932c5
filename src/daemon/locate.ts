import { existsSync, lstatSync, mkdirSync, realpathSync, statSync, type Stats } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { addressOf, type Address } from "./naming.ts";

/** Identifies one daemon, whether or not it runs. */
export interface Daemon {
  readonly address: Address;
  readonly worktree: string;
  /** The path of the daemon's main script. */
  readonly entry: string;
  readonly build: string;
}

/**
 * Locates the daemon of this build for the worktree that holds `cwd`. It throws if the socket's folder is not private.
 */
export function locateDaemon(cwd: string, entry = fileURLToPath(new URL("daemon.js", import.meta.url))): Daemon {
  const worktree = worktreeOf(cwd);
  const build = buildIdentity(entry);
  const uid = process.getuid?.();
  // A daemon keeps its verdict store and its parser for life, so a client that wants others needs another daemon.
  const { TRLC_CACHE_DIR: store, TRLC_PARSER: parser } = process.env;
  const address = addressOf(worktree, [build, store && path.resolve(store), parser].join("\0"), {
    platform: process.platform,
    env: process.env,
    uid,
  });
  let stats = lstatSync(address.folder, { throwIfNoEntry: false });
  if (stats === undefined) {
    mkdirSync(address.folder, { recursive: true, mode: 0o700 });
    stats = lstatSync(address.folder);
  }
  const reason = whyFolderIsUnsafe(stats, uid);
  if (reason !== undefined) throw new Error(`${address.folder} is not safe for the daemon's socket: ${reason}`);
  return { address, worktree, entry, build };
}

/** Every build and every install writes the entry script anew. Its ctime shows that even where npm resets its mtime. */
export function buildIdentity(entry: string): string {
  const { ino, size, mtimeMs, ctimeMs } = statSync(entry);
  return [entry, ino, size, mtimeMs, ctimeMs, process.version, process.arch].join(" ");
}

/** Windows has no owner or mode to look at, and keeps the user's own folder private by itself. */
export function whyFolderIsUnsafe(stats: Stats, uid: number | undefined): string | undefined {
  if (stats.isSymbolicLink()) return "it is a symbolic link";
  if (!stats.isDirectory()) return "it is not a folder";
  if (uid === undefined) return undefined;
  if (stats.uid !== uid) return "another user owns it";
  if ((stats.mode & 0o077) !== 0) return "other users have access to it (its mode must be 0700)";
  return undefined;
}

/** Returns the nearest folder with a `.git`, or else `cwd` itself. */
function worktreeOf(cwd: string): string {
  const start = realpathSync.native(cwd);
  for (let folder = start; ; folder = path.dirname(folder)) {
    if (existsSync(path.join(folder, ".git"))) return folder;
    if (folder === path.dirname(folder)) return start;
  }
}
