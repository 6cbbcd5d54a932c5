import { cacheFolder } from "./cache-folder.ts";
import { SummaryFiles } from "./summaries.ts";

/** The build fills this in with a hash of all that went into it. */
declare const BUILD_HASH: string | undefined;

/** Opens the summaries in the user's cache folder. Code that runs from source has no build to name them by, so it has none. */
export function openSummaries(idleMs?: number): SummaryFiles | undefined {
  if (typeof BUILD_HASH === "undefined") return undefined;
  // Patterns take some of their character classes from Node.
  return new SummaryFiles({ cacheFolder, build: `${BUILD_HASH} ${process.versions["unicode"] ?? ""}`, idleMs });
}
