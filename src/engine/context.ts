import type { Work } from "../report/report.ts";
import type { Source } from "../syntax/source.ts";
import type { Revision } from "./cache/cache.ts";
import type { Progress } from "./snapshot.ts";
import type { Summaries } from "./summaries/summaries.ts";

/** What the phases of one run of the engine share. */
export interface CheckContext {
  /** The project's name keeps its cache entries apart from those of other projects. */
  readonly project: string;
  readonly revision: Revision;
  readonly work: Work;
  readonly summaries: Summaries;
  /** Parses together those of the sources that have been left unparsed. It only saves time. */
  readonly parseAhead: (sources: readonly Source[]) => Promise<void>;
  /** A phase awaits this after real work. It gives the caller a turn, and throws if the answer is no longer wanted. */
  readonly advance: (progress: Progress) => Promise<void>;
}

/** Returns the cache key of a package in the project that is being checked. */
export function packageKey({ project }: CheckContext, name: string): string {
  return `${project}\0${name}`;
}
