import path from "node:path";
import { createListDropper } from "../daemon/file-lists.ts";
import { createOutbox } from "../daemon/outbox.ts";
import { isRecord, type Handler } from "../daemon/protocol.ts";
import type { Services } from "../daemon/services.ts";
import type { Subscription, WatchEvent } from "../daemon/subscription.ts";
import { subscribe, type WatchOptions } from "../watch/subscribe.ts";
import { parseArguments } from "./arguments.ts";
import { requestOf } from "./settings.ts";
import { WATCH } from "./specs/watch.ts";

/**
 * Serves `trlc watch` in the daemon, and sends events until the client leaves. After an internal error the request
 * fails, so that the client goes on by itself.
 */
export function watchHandler(services: Services): Handler {
  return async (body, { signal, send }) => {
    const options = optionsOf(body);
    signal.throwIfAborted();
    const dropList = createListDropper();
    const onEvent = createOutbox<WatchEvent>((event) => send(dropList(event)));
    let subscription: Subscription | undefined;
    try {
      await new Promise((resolve, onInternalError) => {
        signal.addEventListener("abort", resolve);
        subscription = subscribe(services, options, { onEvent, onInternalError });
      });
    } finally {
      subscription?.close();
    }
  };
}

/** The daemon parses the arguments again, so that no request reaches the engine that a person could not have typed. */
function optionsOf(body: unknown): WatchOptions {
  const { cwd, args } = isRecord(body) ? body : {};
  const isWords = Array.isArray(args) && args.every((word) => typeof word === "string");
  const parsed = isWords ? parseArguments(WATCH, args) : undefined;
  if (parsed?.kind !== "run" || typeof cwd !== "string" || !path.isAbsolute(cwd)) {
    throw new Error("the request to watch is malformed");
  }
  const { poll, "no-cache": noCache } = parsed.flags;
  return { request: requestOf(parsed, { cwd, verifyByDefault: true }), poll, cache: !noCache };
}
