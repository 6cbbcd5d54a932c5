/**
 * These are the messages between the hook's client and the process that does its work. They are plain data that
 * survives JSON.
 */
import { isRecord } from "../daemon/protocol.ts";
import type { GitContext } from "../workspace/git/run.ts";
import type { Change, IndexEntry } from "../workspace/git/staged.ts";

export interface HookJob {
  readonly cwd: string;
  /** The arguments after `trlc hook`, as they were typed. */
  readonly args: readonly string[];
  readonly display: { readonly colour: boolean; readonly terminal: boolean };
  /** Null if the work tree is to be checked. */
  readonly index: {
    readonly repository: GitContext;
    /** What `readStaged` gives. */
    readonly entries: readonly IndexEntry[];
    readonly changes: readonly Change[];
    /** Git is making a commit, and only what that touches is checked. */
    readonly committing: boolean;
  } | null;
}

export type HookAnswer =
  | { readonly kind: "checked"; readonly status: number; readonly output: string; readonly notes: readonly string[] }
  | { readonly kind: "refused"; readonly message: string; readonly notes: readonly string[] };

export function isHookJob(value: unknown): value is HookJob {
  if (!isRecord(value)) return false;
  const { cwd, args, display, index } = value;
  return typeof cwd === "string" && areStrings(args) && isRecord(display) && (index === null || isIndex(index));
}

export function isHookAnswer(value: unknown): value is HookAnswer {
  if (!isRecord(value) || !areStrings(value.notes)) return false;
  if (value.kind === "refused") return typeof value.message === "string";
  return value.kind === "checked" && typeof value.status === "number" && typeof value.output === "string";
}

function isIndex(value: unknown): boolean {
  if (!isRecord(value)) return false;
  const { repository, entries, changes, committing } = value;
  return (
    isRecord(repository) &&
    typeof repository.cwd === "string" &&
    isRecord(repository.environment) &&
    havePaths(entries) &&
    havePaths(changes) &&
    typeof committing === "boolean"
  );
}

function havePaths(value: unknown): boolean {
  return Array.isArray(value) && value.every((each) => isRecord(each) && typeof each.path === "string");
}

function areStrings(value: unknown): boolean {
  return Array.isArray(value) && value.every((each) => typeof each === "string");
}
