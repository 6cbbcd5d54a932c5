// What the tests must know of the system that they run on.

export const IS_WINDOWS = process.platform === "win32";

/** Options for a test that needs what Windows lacks: signals, file modes, named pipes as files, or a POSIX shell. */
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
