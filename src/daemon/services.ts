import { Engine } from "../engine/engine.ts";
import { createVerifier } from "../solver/service.ts";
import { createDiskSource } from "../workspace/disk.ts";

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
  readonly #checkers = new Map<boolean, Checker>();

  /** `cache` tells whether the verifier may use the verdict store. Clients that differ in this share no engine. */
  engine(cache: boolean): Engine {
    return this.#checker(cache).engine;
  }

  /** Starts Z3 ahead of its first query. */
  warmUp(cache: boolean): void {
    this.#checker(cache).verifier.warmUp();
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

  async close(): Promise<void> {
    await Promise.all([...this.#checkers.values()].map(({ verifier }) => verifier.close()));
  }

  #checker(cache: boolean): Checker {
    let checker = this.#checkers.get(cache);
    if (checker === undefined) {
      const verifier = createVerifier({ cache });
      checker = { engine: new Engine({ verifier }), verifier };
      this.#checkers.set(cache, checker);
    }
    return checker;
  }
}
