import type { Summary, SummaryStore } from "../../src/engine/summaries/summary.ts";

/** Creates a store of one project that writes at once, and hands out copies as a file would. */
export function createMemoryStore(): SummaryStore {
  let stored = "[]";
  return {
    read: () => new Map(JSON.parse(stored) as [string, Summary][]),
    writeLater(_, update) {
      const project = update();
      if (project !== null) stored = JSON.stringify([...project.summaries]);
    },
  };
}
