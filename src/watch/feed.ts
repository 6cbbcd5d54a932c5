import { askDaemon } from "../daemon/client.ts";
import { messageOf } from "../workspace/errors.ts";
import type { WatchEvent } from "../daemon/subscription.ts";
import type { Invocation } from "../cli/arguments.ts";
import type { Services } from "../cli/services.ts";
import type { WatchBody } from "./handler.ts";

export interface FeedListener {
  readonly onEvent: (event: WatchEvent, daemon: boolean) => void;
  /** Neither the daemon nor this process can watch. */
  readonly onFailure: (message: string) => void;
}

/** The events of `trlc watch`: from the daemon for as long as that works, and from this process after that. */
export class Feed {
  readonly #invocation: Invocation;
  readonly #body: WatchBody;
  readonly #listener: FeedListener;
  #usesDaemon: boolean;
  #services: Services | undefined;
  #current = new AbortController();

  constructor(invocation: Invocation, args: readonly string[], listener: FeedListener) {
    this.#invocation = invocation;
    this.#body = { cwd: invocation.request.cwd, args };
    this.#listener = listener;
    this.#usesDaemon = invocation.daemon;
    this.restart();
  }

  /** Sets up all watches anew, and reports even if nothing has changed. */
  restart(): void {
    this.#current.abort();
    this.#current = new AbortController();
    this.#run(this.#current.signal).catch((error: unknown) => this.#listener.onFailure(messageOf(error)));
  }

  async close(): Promise<void> {
    this.#current.abort();
    await this.#services?.close();
  }

  async #run(signal: AbortSignal): Promise<void> {
    if (this.#usesDaemon) await this.#followDaemon(signal);
    if (!signal.aborted) await this.#followOwn(signal);
  }

  async #followDaemon(signal: AbortSignal): Promise<void> {
    const { onEvent } = this.#listener;
    const outcome = await askDaemon(
      this.#body.cwd,
      { command: "watch", body: this.#body },
      { signal, onEvent: (event) => onEvent(event as WatchEvent, true) },
    );
    if (signal.aborted) return;
    this.#usesDaemon = false;
    if (!outcome.answered && outcome.cause !== "absent") {
      onEvent({ kind: "notice", message: `${outcome.reason}; watching in this process` }, false);
    }
  }

  async #followOwn(signal: AbortSignal): Promise<void> {
    const [{ Services }, { subscribe }] = await Promise.all([import("../cli/services.ts"), import("./handler.ts")]);
    if (signal.aborted) return;
    const onEvent = (event: WatchEvent): void => this.#listener.onEvent(event, false);
    const subscription = subscribe((this.#services ??= new Services()), this.#invocation, {
      onEvent,
      onFault: (fault) => onEvent({ kind: "error", message: `internal error: ${messageOf(fault)}` }),
    });
    signal.addEventListener("abort", () => subscription.close());
  }
}
