import type { Content } from "../syntax/content.ts";

/** All that one project consists of, at one moment: from the disk, the git index or an editor. */
export interface Snapshot {
  /** Tells the projects that share an engine apart. It only guides reuse, and never changes an answer. */
  readonly project: string;
  /** In discovery order, primary files before those found through `-I`. No key occurs twice. */
  readonly files: readonly SnapshotFile[];
}

export interface SnapshotFile {
  /** The path to print. It also gives the order of files, and its ending their kind. */
  readonly path: string;
  /** The same for every spelling of the file, and in the work tree and the index: its absolute path. */
  readonly key: string;
  /** Found through `-I` only, so its body is read only if something needs it. */
  readonly include: boolean;
  /** Unreadable content in a primary file aborts the run. In an include file it is a soft error. */
  readonly content: Content;
}

export interface CheckOptions {
  readonly lint: boolean;
  /** Has no effect without `lint`. */
  readonly verify: boolean;
  /** Tags to turn on or off, whatever their default. A tag in both is off. */
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  readonly errorRecovery: boolean;
  /** End after the models. The snapshot should hold no requirement files. */
  readonly modelsOnly: boolean;
  /** Let an error hold back the later stages, as the reference does. The editor turns this off. */
  readonly staged: boolean;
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
}
