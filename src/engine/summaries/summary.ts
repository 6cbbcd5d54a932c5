// A summary is what a later process needs to know of a requirement file in order not to parse it. Only a file that was
// read without a diagnostic has one. It belongs to the hash of the file's text, and each part of it comes with the
// hashes of whatever else that part depends on. So a summary is never out of date: at worst, it does not apply.

import type { Preamble } from "../../syntax/file.ts";

/** A summary is plain data that survives JSON. */
export interface Summary {
  readonly preamble: Preamble;
  readonly objects: ObjectsSummary;
  /** This is present if every object passed its checks. */
  readonly passedChecks?: PassedChecks | undefined;
  /** For each per-file rule that found nothing, the hash of what it depends on besides the text. */
  readonly passedRules: Readonly<Record<string, string>>;
}

/** What reading the objects gave. It applies while the scope hash and the layout hashes are unchanged. */
export interface ObjectsSummary {
  readonly scopeHash: string;
  readonly layoutHashes: readonly (readonly [type: string, hash: string])[];
  readonly names: readonly string[];
  /** The type of each named object, as an index into `layoutHashes`. */
  readonly types: readonly number[];
  /** The distinct references, frozen ones and links included. */
  readonly references: readonly ReferenceGroup[];
  readonly prefixes: readonly string[];
  readonly inMarkup: readonly string[];
}

export interface ReferenceGroup {
  readonly package: string;
  readonly expects: readonly string[];
  readonly names: readonly string[];
}

export interface PassedChecks {
  readonly packagesRead: readonly string[];
  /** The hash covers the checks, and the values in the packages that they read. */
  readonly hash: string;
}

/** The summaries of one project, by the hash of each file's text. */
export type ProjectSummaries = ReadonlyMap<string, Summary>;

/** What a store can recognise a project by. Neither list depends on where the project lies. */
export interface ProjectContents {
  /** The hashes of the texts of the requirement files. */
  readonly textHashes: readonly string[];
  /** The names of those files, without their folders. */
  readonly fileNames: readonly string[];
}

export interface SummaryUpdate extends ProjectContents {
  readonly summaries: ProjectSummaries;
}

/** Keeps summaries from one process to the next. It may lose any of them, but must never return one that was altered. */
export interface SummaryStore {
  /** Returns the summaries of the stored project that is most like this one. */
  read(project: ProjectContents): ProjectSummaries;
  /**
   * The store calls `update` when it sees fit, and only the last one that it was given for the project. A result of
   * null means that there is nothing new to write.
   */
  writeLater(project: string, update: () => SummaryUpdate | null): void;
}
