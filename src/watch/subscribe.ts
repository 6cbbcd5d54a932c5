import type { Services } from "../daemon/services.ts";
import { Subscription, type Subscriber } from "../daemon/subscription.ts";
import type { Request } from "../workspace/request.ts";

export interface WatchOptions {
  readonly request: Request;
  /** Whether to look for changes without file events. */
  readonly poll: boolean;
  /** Whether the cache on disk may be used. */
  readonly cache: boolean;
}

/** Starts watching in this process, which is the daemon or a client that works without one. */
export function subscribe(
  services: Services,
  { request, poll, cache }: WatchOptions,
  listener: Pick<Subscriber, "onEvent" | "onInternalError">,
): Subscription {
  return new Subscription(services.engine(cache), services.disk, { request, poll, ...listener });
}
