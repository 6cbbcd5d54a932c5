// The list of a project's files is most of a result, and a save seldom changes it. So the daemon sends it to a client
// only when it differs from the one before.

import type { Result } from "../report/result.ts";
import type { ResultEvent, WatchEvent } from "./subscription.ts";

export type SentEvent = WatchEvent | (Omit<ResultEvent, "kind"> & { readonly kind: "result with the same files" });

/** Returns a function for the sending side, which must see every event that is really sent, in order. */
export function createListDropper(): (event: WatchEvent) => SentEvent {
  let last: Result["files"] | undefined;
  return (event) => {
    if (event.kind !== "result") return event;
    const isSame = event.result.files === last;
    last = event.result.files;
    return isSame ? { ...event, kind: "result with the same files", result: { ...event.result, files: [] } } : event;
  };
}

/** Returns a function for the receiving side, which puts the lists back. */
export function createListRestorer(): (event: SentEvent) => WatchEvent {
  let files: Result["files"] = [];
  return (event) => {
    if (event.kind === "result with the same files")
      return { ...event, kind: "result", result: { ...event.result, files } };
    if (event.kind === "result") files = event.result.files;
    return event;
  };
}
