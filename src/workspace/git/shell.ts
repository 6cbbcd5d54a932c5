/** Quotes a text as one word for a POSIX shell. */
export function shellWord(text: string): string {
  return `'${text.replaceAll("'", "'\\''")}'`;
}

/** Quotes a path for a POSIX shell. The shell of Git for Windows takes a drive letter, but wants forward slashes. */
export function shellPath(file: string, platform: NodeJS.Platform = process.platform): string {
  return shellWord(platform === "win32" ? file.replaceAll("\\", "/") : file);
}
