import type { Work } from "../report/report.ts";
import type { Progress } from "./snapshot.ts";

/** What the steps of one check share. */
export interface CheckContext {
  /** Keeps the cache entries of projects apart. */
  readonly project: string;
  readonly work: Work;
  /** To be awaited after real work. It gives the caller a turn, and throws if the answer is no longer wanted. */
  readonly advance: (progress: Progress) => Promise<void>;
}
