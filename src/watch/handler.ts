import path from "node:path";
import { createOutbox } from "../daemon/outbox.ts";
import { isRecord, type Handler } from "../daemon/protocol.ts";
import { Subscription, type Subscriber, type WatchEvent } from "../daemon/subscription.ts";
import { parseFor, type Invocation } from "../cli/arguments.ts";
import type { Services } from "../cli/services.ts";

/** The daemon parses the arguments again, so that no request reaches the engine that a person could not have typed. */
export interface WatchBody {
  readonly cwd: string;
  readonly args: readonly string[];
}

/** It sends events until the client leaves. After a fault it fails, so that the client goes on by itself. */
export function watchHandler(services: Services): Handler {
  return async (body, { signal, send }) => {
    const invocation = invocationOf(body);
    signal.throwIfAborted();
    let subscription: Subscription | undefined;
    try {
      await new Promise((resolve, onFault) => {
        signal.addEventListener("abort", resolve);
        subscription = subscribe(services, invocation, { onEvent: createOutbox<WatchEvent>(send), onFault });
      });
    } finally {
      subscription?.close();
    }
  };
}

export function subscribe(
  services: Services,
  { request, poll, cache }: Invocation,
  listener: Pick<Subscriber, "onEvent" | "onFault">,
): Subscription {
  // Stored verdicts may have answered all so far, and the first edit of a check should not wait for Z3 to start.
  const onVerified = (): void => services.warmUp(cache);
  return new Subscription(services.engine(cache), services.disk, { request, poll, onVerified, ...listener });
}

function invocationOf(body: unknown): Invocation {
  const { cwd, args } = isRecord(body) ? body : {};
  const isWords = Array.isArray(args) && args.every((word) => typeof word === "string");
  const parsed = isWords && typeof cwd === "string" && path.isAbsolute(cwd) ? parseFor("watch", args, cwd) : undefined;
  if (parsed?.kind !== "run") throw new Error("the request to watch is malformed");
  return parsed;
}
