import os from "node:os";
import path from "node:path";

/** Returns the folder where trlc keeps what it can always compute again. The folder may not exist yet. */
export function cacheFolder(): string {
  const { TRLC_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  if (TRLC_CACHE_DIR) return path.resolve(TRLC_CACHE_DIR);
  if (XDG_CACHE_HOME && path.isAbsolute(XDG_CACHE_HOME)) return path.join(XDG_CACHE_HOME, "trlc");
  if (process.platform === "win32" && LOCALAPPDATA) return path.join(LOCALAPPDATA, "trlc", "cache");
  return path.join(os.homedir(), process.platform === "darwin" ? "Library/Caches" : ".cache", "trlc");
}
