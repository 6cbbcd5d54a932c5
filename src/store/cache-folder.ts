import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Returns the folder where trlc keeps what it can always compute again. The folder may not exist yet. */
export function cacheFolder(): string {
  const { TRLC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TRLC_CACHE_DIR) return path.resolve(TRLC_CACHE_DIR);
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return path.join(XDG_CACHE_HOME, "trlc");
  if (process.platform === "win32" && LOCALAPPDATA) return path.join(LOCALAPPDATA, "trlc", "cache");
  const home = homeFolder();
  if (home === null) return temporaryFolder();
  return path.join(home, process.platform === "darwin" ? "Library/Caches" : ".cache", "trlc");
}

/** In a container, HOME may be unset or empty, and the user may have no entry in the password database. */
function homeFolder(): string | null {
  try {
    const home = os.homedir();
    return path.isAbsolute(home) ? home : (absolute(os.userInfo().homedir) ?? null);
  } catch {
    return null;
  }
}

/** A cache holds compiled code, so a folder that another user could write to is never used. */
function temporaryFolder(): string {
  const uid = process.getuid?.();
  const folder = path.join(absolute(os.tmpdir()) ?? "/tmp", `trlc-cache-${uid ?? "user"}`);
  try {
    fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
    const stats = fs.lstatSync(folder);
    if (stats.isDirectory() && (uid === undefined || (stats.uid === uid && (stats.mode & 0o077) === 0))) return folder;
  } catch {
    // The temporary folder is read-only.
  }
  // Nothing can be stored below this path, and every store works on without its files.
  return path.join(os.devNull, "trlc");
}

function absolute(folder: string): string | undefined {
  return path.isAbsolute(folder) ? folder : undefined;
}
