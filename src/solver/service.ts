// Builds the verifier that the commands use. A verdict is looked up in memory, then in the store on disk, and only then
// asked of Z3.
//
// The key of a verdict is a hash of the query in normal form, of Z3's version and of the query's budget in steps
// and in time. So an "unknown" is stored too, and is asked again only under another budget. One that is caused by a
// crash, or by a machine too busy to give Z3 its time, never reaches the store.

import { LRUCache } from "lru-cache";
import { hash } from "node:crypto";
import { setImmediate } from "node:timers/promises";
import type { Verifier } from "../verify/contract.ts";
import type { Answer, Ask } from "../verify/smt/query.ts";
import type { Backend, Reply } from "../verify/verifier.ts";
import { verifierOn } from "../verify/verifier.ts";
import { cacheFolder } from "../store/cache-folder.ts";
import { VerdictStore } from "../store/verdicts.ts";
import type { ThreadOptions } from "./thread.ts";
import { SolverThread } from "./thread.ts";
import { BUILD, solverIdentity } from "./versions.ts";

// The memory cache holds about 50,000 verdicts, which is some thousands of checks with their recent history.
const MEMORY_BYTES = 16 * 1024 * 1024;
const ENTRY_BYTES = 256;
// A query whose answer is not stored is not tried again on every save, but it is once the machine may be less busy.
const RETRY_AFTER_MS = 5 * 60 * 1000;

export interface VerifierOptions extends ThreadOptions {
  /** If true, the store on disk is read and written. */
  readonly cache: boolean;
  /** This callback receives the SMT-LIB text of each query that goes to Z3. */
  readonly debug?: ((query: string) => void) | undefined;
}

export interface VerifierService extends Verifier {
  /** Answers one query through the caches, for a caller that builds its own. */
  readonly ask: Ask;
  statistics(): Record<string, number>;
  /** Ends Z3's thread. A later query starts it again. */
  close(): Promise<void>;
}

export function createVerifier(options: VerifierOptions): VerifierService {
  const memory = new LRUCache<string, Reply>({ maxSize: MEMORY_BYTES });
  const store = options.cache ? new VerdictStore(cacheFolder()) : null;
  const thread = new SolverThread(options);
  const counts = { solverCalls: 0, verdictsFromMemory: 0, verdictsFromStore: 0 };
  let queue: Promise<unknown> = Promise.resolve();

  const cacheInMemory = (key: string, reply: Reply, text: string): Reply => {
    memory.set(key, reply, { size: ENTRY_BYTES + 2 * text.length, ttl: reply.isCacheable ? 0 : RETRY_AFTER_MS });
    return reply;
  };

  const lookUp = (key: string): Reply | undefined => {
    const known = memory.get(key);
    if (known !== undefined) {
      counts.verdictsFromMemory++;
      return known;
    }
    const text = store?.read(key);
    if (text === undefined) return undefined;
    counts.verdictsFromStore++;
    return cacheInMemory(key, { answer: JSON.parse(text) as Answer, isCacheable: true }, text);
  };

  const cache = (key: string, reply: Reply): Reply => {
    const text = JSON.stringify(reply.answer);
    if (reply.isCacheable) store?.write(key, text);
    return cacheInMemory(key, reply, text);
  };

  const solve: Backend["solve"] = async (query, { signal, onSolverCall, onTime }) => {
    const key = hash("sha256", solverIdentity() + JSON.stringify([thread.timeLimitOf(query), query]));
    const known = lookUp(key);
    if (known !== undefined) return known;
    const reply = queue.then(async () => {
      signal?.throwIfAborted();
      // An overlapping request may have asked the same while this one waited.
      const meanwhile = memory.get(key);
      if (meanwhile !== undefined) return meanwhile;
      onSolverCall();
      counts.solverCalls++;
      options.debug?.(`${query.text}\n(check-sat)`);
      return cache(key, await thread.solve(query, onTime));
    });
    queue = reply.catch(() => undefined);
    return unlessAborted(reply, signal);
  };

  // A type without diagnostics is cached like a query whose verdict is "unsat": no check of it can go wrong.
  const keyOfType = (contentHash: string): string => hash("sha256", solverIdentity() + BUILD + contentHash);
  const clean: Backend["clean"] = {
    has: (contentHash) => lookUp(keyOfType(contentHash)) !== undefined,
    add: (contentHash) => void cache(keyOfType(contentHash), { answer: { verdict: "unsat" }, isCacheable: true }),
  };

  return {
    ...verifierOn({ solve, showsQueries: options.debug !== undefined, pause: () => setImmediate(), clean }),
    ask: async (query) => (await solve(query, { signal: undefined, onSolverCall: () => undefined })).answer,
    statistics: () => ({ ...counts, verdicts: memory.size, solverStarts: thread.starts, solverStops: thread.stops }),
    close: () => thread.stop(),
  };
}

/** Rejects as soon as the signal aborts. The query that is under way runs on, and its verdict is cached. */
async function unlessAborted(reply: Promise<Reply>, signal: AbortSignal | undefined): Promise<Reply> {
  let onAbort = (): void => undefined;
  const aborted = new Promise<void>((resolve) => (onAbort = resolve));
  signal?.throwIfAborted();
  signal?.addEventListener("abort", onAbort);
  try {
    await Promise.race([reply, aborted]);
    signal?.throwIfAborted();
    return await reply;
  } finally {
    signal?.removeEventListener("abort", onAbort);
  }
}
