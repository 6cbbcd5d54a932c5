// What the tests must know of the system that they run on.

export const IS_WINDOWS = process.platform === "win32";

/** Options for a test that needs what Windows lacks: signals, file modes, symbolic links, FIFOs or a shell. */
export const NEEDS_POSIX = { skip: IS_WINDOWS && "needs a POSIX system" };

/** Options for a test that needs /proc, /dev/full, or file names that are not UTF-8. */
export const NEEDS_LINUX = { skip: process.platform !== "linux" && "needs Linux" };

/**
 * Returns the variables without which programs do not start on Windows, and those that keep trlc's and git's files
 * inside `home` there. On other systems there are none.
 */
export function windowsVariables(home: string): NodeJS.ProcessEnv {
  if (!IS_WINDOWS) return {};
  const { SystemRoot, ComSpec, PATHEXT, TEMP, TMP } = process.env;
  return { SystemRoot, ComSpec, PATHEXT, TEMP, TMP, USERPROFILE: home, LOCALAPPDATA: home };
}

/**
 * On Windows trlc prints paths with backslashes. This gives the relative paths of TRLC files in a text, or in JSON,
 * forward slashes there, so that one expected text serves every system.
 */
export function withSlashes(text: string): string {
  if (!IS_WINDOWS) return text;
  const relativePath = /(?<![\p{L}\d_.:\\-])(?:[\p{L}\d_.-]+\\{1,2})+[^\s\\"]*\.(?:rsl|trlc|check)\b/gu;
  return text.replace(relativePath, (file) => file.replace(/\\+/g, "/"));
}
