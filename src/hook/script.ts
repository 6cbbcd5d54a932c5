/**
 * The script that `trlc hook install` writes is a stored format. Every version must recognise the scripts of every
 * other, so this never changes: line 2 is the mark, and its digest is the SHA-256 of all that follows that line.
 */
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { shellPath } from "../workspace/git/shell.ts";
import { isWithin, relativePath } from "../workspace/paths.ts";

const FORMAT = 2;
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
  return filled.replace("@FORMAT@", String(FORMAT)).replace("@DIGEST@", digest(body));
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

/**
 * Returns the command for a file that a team shares, and that runs at the top of the work tree. It holds the paths of
 * this machine only if nothing else leads to this trlc. `ahead` are the folders that a hook manager puts on the PATH.
 */
export function sharedCommand(installation: Installation, top: string, ahead: readonly string[]): string {
  const root = path.join(installation.trlc, "../..");
  const isThisTrlc = (file: string): boolean => fs.existsSync(file) && isWithin(fs.realpathSync(file), root);
  // A project's own copy has its command in the .bin folder beside it.
  const [modules] = /^.*?[\\/]node_modules(?=[\\/])/s.exec(isWithin(root, top) ? root.slice(top.length) : "") ?? [];
  const own = path.join(top, modules ?? "node_modules", ".bin");
  const hasOwn = modules === undefined ? isThisTrlc(path.join(own, "trlc")) : fs.existsSync(path.join(own, "trlc"));
  if (hasOwn) {
    const relative = `${relativePath(top, own)}/trlc`;
    return ahead.includes(own) ? "trlc hook" : `${/^[\w./-]+$/.test(relative) ? relative : shellPath(relative)} hook`;
  }
  // npx and npm run put such folders on the PATH for one command only.
  const lasting = (process.env.PATH ?? "").split(path.delimiter).filter((folder) => !folder.includes("node_modules"));
  const folders = [...ahead, ...lasting];
  const first = folders.map((folder) => path.resolve(top, folder, "trlc")).find((file) => fs.existsSync(file));
  return first !== undefined && isThisTrlc(first) ? "trlc hook" : hookCommand(installation, process.platform);
}

/** trlc knows by GIT_INDEX_FILE that a commit is being made, and `git am` does not set it. */
export function forHook(hook: string, command: string): string {
  return hook === "pre-applypatch" ? `GIT_INDEX_FILE=$(git rev-parse --git-path index) ${command}` : command;
}

/** Reads the paths back from a script of any format so far. */
export function recordedIn(script: string): Partial<Installation> {
  const valueOf = (name: string): string | undefined =>
    new RegExp(`^${name}='((?:[^']|'\\\\'')*)'$`, "m").exec(script)?.[1]?.replaceAll("'\\''", "'");
  return { node: valueOf("node"), trlc: valueOf("trlc") };
}

export function isCurrentFormat(script: string): boolean {
  return script.startsWith(`#!/bin/sh\n# trlc-hook-script format=${FORMAT} `);
}

function digest(text: string): string {
  return createHash("sha256").update(text).digest("hex");
}
