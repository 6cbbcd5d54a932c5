import { Engine } from "../engine/engine.ts";
import { createVerifier } from "../solver/service.ts";
import { openSummaries } from "../store/open-summaries.ts";
import { createDiskSource } from "../workspace/disk.ts";

// Writing takes time with the size of the project, so it waits for a pause in the saves.
const WRITE_SUMMARIES_AFTER_MS = 5_000;

interface Checker {
  readonly engine: Engine;
  readonly verifier: ReturnType<typeof createVerifier>;
}

/**
 * Holds the engine, the verifier and the file cache from one check to the next, in the daemon or in a client that works
 * without one.
 */
export class Services {
  readonly disk = createDiskSource();
  readonly #summaries = openSummaries(WRITE_SUMMARIES_AFTER_MS);
  readonly #checkers = new Map<boolean, Checker>();

  /** `cache` tells whether the cache on disk may be used. Clients that differ in this share no engine. */
  engine(cache: boolean): Engine {
    return this.#checker(cache).engine;
  }

  statistics(): Record<string, number> {
    const sums: Record<string, number> = {};
    for (const { engine, verifier } of this.#checkers.values()) {
      for (const [name, value] of Object.entries({ ...engine.statistics(), ...verifier.statistics() })) {
        sums[name] = (sums[name] ?? 0) + value;
      }
    }
    return sums;
  }

  /** Writes to the cache on disk what has not been written yet. */
  flush(): void {
    this.#summaries?.flush();
  }

  async close(): Promise<void> {
    this.flush();
    await Promise.all([...this.#checkers.values()].map(({ verifier }) => verifier.close()));
  }

  #checker(cache: boolean): Checker {
    let checker = this.#checkers.get(cache);
    if (checker === undefined) {
      const verifier = createVerifier({ cache });
      const store = cache ? this.#summaries : undefined;
      checker = { engine: new Engine({ verifier, summaries: store && { store } }), verifier };
      this.#checkers.set(cache, checker);
    }
    return checker;
  }
}
