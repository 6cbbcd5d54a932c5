// Manages the worker thread that Z3 runs in. The thread starts with the first query, and keeps the process alive only
// during a query.

import { Worker } from "node:worker_threads";
import type { Answer, Query } from "../verify/smt/query.ts";
import type { Reply } from "../verify/verifier.ts";
import { WORKER_ENTRY } from "./versions.ts";

export type WorkerMessage = { readonly ready: true } | { readonly answer: Answer } | { readonly malformed: string };

export interface WorkerData {
  readonly memoryMb: number;
}

export interface ThreadOptions {
  /** The thread is ended if one query takes more processor time than this. */
  readonly watchdogMs?: number | undefined;
  /** The thread is ended if Z3 holds more memory than this. */
  readonly memoryMb?: number | undefined;
}

// Z3 does not count all of its work. A query that keeps to its steps takes a few seconds at most.
const WATCHDOG_MS = 15_000;
// A query on the small budget gets this much, which is all that a hard question about patterns should add to a run.
const SMALL_WATCHDOG_MS = 1000;
// On a busy machine a query may wait this long for its processor time, and is then given up without a verdict.
const LONGEST_WAIT_MS = 120_000;
const POLL_MS = 100;
// Loading Z3 takes half a second, and some more from a cold disk.
const START_MS = 60_000;
// Z3 recurses over terms, and a check may be thousands of operators deep.
const STACK_MB = 64;
// A context takes some 20 MB. WebAssembly never gives memory back, so a daemon would keep all that one query took.
const MEMORY_MB = 512;

/** The thread has used up its processor time, and would do so again. */
class OutOfTime extends Error {}

export class SolverThread {
  starts = 0;
  stops = 0;
  readonly #watchdogMs: number;
  readonly #memoryMb: number;
  #running: { readonly worker: Worker; readonly ready: Promise<WorkerMessage | Error> } | null = null;

  constructor({ watchdogMs = WATCHDOG_MS, memoryMb = MEMORY_MB }: ThreadOptions) {
    this.#watchdogMs = watchdogMs;
    this.#memoryMb = memoryMb;
  }

  start(): { readonly worker: Worker; readonly ready: Promise<WorkerMessage | Error> } {
    if (this.#running !== null) return this.#running;
    this.starts++;
    const worker = new Worker(WORKER_ENTRY, {
      execArgv: [],
      workerData: { memoryMb: this.#memoryMb } satisfies WorkerData,
      resourceLimits: { stackSizeMb: STACK_MB },
    });
    const forget = (): void => {
      if (this.#running?.worker === worker) this.#running = null;
    };
    worker.on("error", forget).on("exit", forget);
    this.#running = { worker, ready: nextMessage(worker, START_MS) };
    worker.unref();
    return this.#running;
  }

  /** Returns the processor time that the query may take, in milliseconds. */
  timeLimitOf({ hasSmallBudget }: Query): number {
    return hasSmallBudget ? Math.min(SMALL_WATCHDOG_MS, this.#watchdogMs) : this.#watchdogMs;
  }

  /** Answers a query. Calls must not overlap. Rejects if Z3 cannot be loaded or finds the query malformed. */
  async solve(query: Query, onTime?: (ms: number) => void): Promise<Reply> {
    const { worker, ready } = this.start();
    worker.ref();
    try {
      const startup = await ready;
      if (startup instanceof Error) {
        await this.stop();
        throw new Error(`the solver Z3 could not be started: ${startup.message}`);
      }
      worker.postMessage(query);
      const message = await nextMessage(worker, this.timeLimitOf(query), onTime);
      if ("answer" in message) return { answer: message.answer, isCacheable: true };
      if ("malformed" in message) throw new Error(`the solver Z3 refused a query: ${message.malformed}`);
      this.stops++;
      await this.stop();
      return { answer: { verdict: "unknown" }, isCacheable: message instanceof OutOfTime };
    } finally {
      worker.unref();
    }
  }

  async stop(): Promise<void> {
    const worker = this.#running?.worker;
    this.#running = null;
    worker?.ref();
    await worker?.terminate();
  }
}

function nextMessage(worker: Worker, limitMs: number, onTime?: (ms: number) => void): Promise<WorkerMessage | Error> {
  return new Promise((resolve) => {
    const clock = startClock();
    let [polls, usedMs] = [0, 0];
    const account = (): void => {
      const more = Math.max(0, clock() - usedMs);
      usedMs += more;
      onTime?.(more);
    };
    const settle = (result: WorkerMessage | Error): void => {
      clearInterval(timer);
      worker.off("message", settle).off("error", settle).off("exit", onExit);
      account();
      resolve(result);
    };
    const onExit = (): void => settle(new Error("its thread ended"));
    const pollMs = Math.min(POLL_MS, limitMs);
    const poll = (): void => {
      account();
      if (usedMs >= limitMs) settle(new OutOfTime("it did not answer in time"));
      else if (++polls * pollMs >= LONGEST_WAIT_MS) settle(new Error("it got no time to run"));
    };
    const timer = setInterval(poll, pollMs).unref();
    worker.on("message", settle).on("error", settle).on("exit", onExit);
  });
}

/**
 * Returns a clock for the processor time of Z3's thread, in milliseconds. Node reports that only for the whole process,
 * so the time in which the main thread was busy is taken off. V8's own threads count too, so the time that has passed
 * is the upper bound.
 */
function startClock(): () => number {
  const [usage, loop, start] = [process.cpuUsage(), performance.eventLoopUtilization(), performance.now()];
  return () => {
    const { user, system } = process.cpuUsage(usage);
    return Math.min((user + system) / 1000 - performance.eventLoopUtilization(loop).active, performance.now() - start);
  };
}
