import type { Style } from "../format/style.ts";
import { type Content, isSameContent } from "../syntax/content.ts";

/** All that one project consists of, at one moment: from the disk, the git index or an editor. */
export interface Snapshot {
  /** This name tells apart the projects that share an engine. It only guides reuse, and never changes an answer. */
  readonly project: string;
  /** The files are in discovery order: primary files before those found through `-I`. No key occurs twice. */
  readonly files: readonly SnapshotFile[];
}

export interface SnapshotFile {
  /** The path to print. It also gives the order of files, and its ending their kind. */
  readonly path: string;
  /** The file's absolute path, which is the same for every spelling, and in the work tree and the git index. */
  readonly key: string;
  /** True if the file was found through `-I` only, so that its body is read only if something needs it. */
  readonly include: boolean;
  /** Unreadable content in a primary file aborts the run. In an include file it is a soft error. */
  readonly content: Content;
}

export function isSameFile(old: SnapshotFile | undefined, file: SnapshotFile): boolean {
  if (old === file) return true;
  const { key, path, include, content } = file;
  if (old?.key !== key || old.path !== path || old.include !== include) return false;
  return old.content === content || isSameContent(old.content, content);
}

export function isMarkdownPath(path: string): boolean {
  return path.endsWith(".trlc.md");
}

export interface CheckOptions {
  readonly lint: boolean;
  /** Verifying has no effect without `lint`. */
  readonly verify: boolean;
  /** Tags to turn on or off, whatever their default. A tag in both is off. */
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  readonly errorRecovery: boolean;
  /** If true, the run ends after model resolution. The snapshot should then hold no requirement files. */
  readonly modelsOnly: boolean;
  /** If true, an error holds back later phases, as in the reference implementation. The editor turns this off. */
  readonly staged: boolean;
  /**
   * Lets no error hide another, for a caller that will leave some out: every reference that does not hold is listed,
   * and so is every object whose checks cannot run. It needs `errorRecovery` on and `staged` off.
   */
  readonly exhaustive?: boolean;
  /** True if a warning fails the run. The verifier then gives every question its whole budget. */
  readonly warningsFail?: boolean;
  /** The style that `unformatted` asks for, if it is not the default. */
  readonly format?: Style | undefined;
}

export const DEFAULT_OPTIONS: CheckOptions = {
  lint: true,
  verify: false,
  enable: [],
  disable: [],
  errorRecovery: true,
  modelsOnly: false,
  staged: true,
};

export interface Progress {
  readonly step: "parsing" | "reading" | "checking" | "verifying";
  readonly done: number;
  readonly total: number;
  /** Names a check on which the solver has worked for long. Each is named in one event only. */
  readonly slowCheck?: string;
}
