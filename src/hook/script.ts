/**
 * The script that `trlc hook install` writes is a stored format. Every version must recognise the scripts of every
 * other, so this never changes: line 2 is the mark, and its digest is the SHA-256 of all that follows that line.
 */
import { createHash } from "node:crypto";

const MARKED = /^#!\/bin\/sh\n# trlc-hook-script format=\d+ sha256=([0-9a-f]{64})\n/;

/** The paths of Node and of the script that run this copy of trlc. */
export interface Installation {
  readonly node: string;
  readonly trlc: string;
}

export type Authorship = "ours" | "edited" | "foreign";

export function hookScript(template: string, installation: Installation, platform: NodeJS.Platform): string {
  const filled = template.replace(/@NODE@|@TRLC@/g, (name) =>
    shellPath(name === "@NODE@" ? installation.node : installation.trlc, platform),
  );
  const body = filled.split("\n").slice(2).join("\n");
  return filled.replace("@DIGEST@", digest(body));
}

export function authorshipOf(script: string): Authorship {
  const mark = MARKED.exec(script);
  if (!mark) return "foreign";
  return digest(script.slice(mark[0].length)) === mark[1] ? "ours" : "edited";
}

/** Returns the shell command that checks a commit, whatever is on the PATH. */
export function hookCommand(installation: Installation, platform: NodeJS.Platform): string {
  return `${shellPath(installation.node, platform)} ${shellPath(installation.trlc, platform)} hook`;
}

/** Quotes a path for a POSIX shell. The shell of Git for Windows takes a drive letter, but wants forward slashes. */
function shellPath(file: string, platform: NodeJS.Platform): string {
  const portable = platform === "win32" ? file.replaceAll("\\", "/") : file;
  return `'${portable.replaceAll("'", "'\\''")}'`;
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
