import { askDaemon } from "../daemon/client.ts";
import { createListRestorer, type SentEvent } from "../daemon/file-lists.ts";
import { messageOf } from "../workspace/errors.ts";
import { describeFailure } from "../workspace/failure.ts";
import type { WatchEvent } from "../daemon/subscription.ts";
import type { Services } from "../daemon/services.ts";
import type { WatchOptions } from "./subscribe.ts";

export interface FeedOptions extends WatchOptions {
  /** Whether the daemon may do the watching. */
  readonly daemon: boolean;
  /** The arguments as they were typed, from which the daemon derives the same options. */
  readonly args: readonly string[];
}

export interface FeedListener {
  readonly onEvent: (event: WatchEvent, daemon: boolean) => void;
  /** Called if neither the daemon nor this process can watch. */
  readonly onFailure: (message: string) => void;
}

/** Supplies the events of `trlc watch`: from the daemon for as long as that works, and from this process after that. */
export class Feed {
  readonly #options: FeedOptions;
  readonly #listener: FeedListener;
  #usesDaemon: boolean;
  #services: Services | undefined;
  #current = new AbortController();

  constructor(options: FeedOptions, listener: FeedListener) {
    this.#options = options;
    this.#listener = listener;
    this.#usesDaemon = options.daemon;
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
    const {
      request: { cwd },
      args,
    } = this.#options;
    const restoreList = createListRestorer();
    const response = await askDaemon(
      cwd,
      { command: "watch", body: { cwd, args } },
      { signal, onEvent: (event) => onEvent(restoreList(event as SentEvent), true) },
    );
    if (signal.aborted) return;
    this.#usesDaemon = false;
    if (!response.answered && response.cause !== "absent") {
      onEvent({ kind: "notice", message: `${response.reason}; watching in this process` }, false);
    }
  }

  async #followOwn(signal: AbortSignal): Promise<void> {
    const [{ Services }, { subscribe }] = await Promise.all([
      import("../daemon/services.ts"),
      import("./subscribe.ts"),
    ]);
    if (signal.aborted) return;
    const onEvent = (event: WatchEvent): void => this.#listener.onEvent(event, false);
    const subscription = subscribe((this.#services ??= new Services()), this.#options, {
      onEvent,
      onInternalError: (error) => onEvent({ kind: "error", message: describeFailure(error) }),
    });
    signal.addEventListener("abort", () => subscription.close());
  }
}
