import fs from "node:fs";
import path from "node:path";
import { type Analysis, Engine } from "../../src/engine/engine.ts";
import type { CheckOptions, Snapshot } from "../../src/engine/snapshot.ts";
import { SummaryFiles } from "../../src/store/summaries.ts";
import type { Random } from "../random.ts";

/** Stands for a series of processes that share a cache folder, in which accidents happen. */
export class RevivedEngine {
  readonly #folder: string;
  readonly #random: Random;
  #process: { readonly engine: Engine; readonly store: SummaryFiles } | undefined;

  constructor(folder: string, random: Random) {
    this.#folder = folder;
    this.#random = random;
  }

  async check(snapshot: Snapshot, options: CheckOptions): Promise<Analysis> {
    const random = this.#random;
    if (random.chance(0.05)) this.#damage();
    if (this.#process === undefined || random.chance(0.4)) {
      const store = new SummaryFiles({ cacheFolder: () => this.#folder, build: "one build" });
      this.#process = { store, engine: new Engine({ summaries: { store, fewestCharacters: 0 } }) };
    }
    const analysis = await this.#process.engine.check(snapshot, options);
    // A process may be killed before it writes.
    if (random.chance(0.9)) this.#process.store.flush();
    return analysis;
  }

  /** Damages the file that was written last, which is the one most likely to be read next. */
  #damage(): void {
    const random = this.#random;
    const files = fs
      .readdirSync(this.#folder, { recursive: true, encoding: "utf8" })
      .map((name) => ({ file: path.join(this.#folder, name), status: fs.statSync(path.join(this.#folder, name)) }))
      .filter(({ status }) => status.isFile())
      .sort((a, b) => b.status.mtimeMs - a.status.mtimeMs)
      .map(({ file }) => file);
    // The draws come first, so that a seed gives the same edits whatever is on the disk.
    const [kind, place] = [random.integer(0, 4), random.integer(0, 1_000_000)];
    const [newest] = files;
    if (newest === undefined) return;
    const text = fs.readFileSync(newest, "latin1");
    const at = place % (text.length + 1);
    const damaged = [
      text.slice(0, at),
      `${text.slice(0, at)}0${text.slice(at + 1)}`,
      // These two stay valid JSON, and would make a reference hold that does not.
      text.replaceAll(/"references":\[\{.*?\}\]/g, '"references":[]'),
      text.replaceAll('"Pad"', '"Gone"'),
      fs.readFileSync(files[place % files.length] ?? newest, "latin1"),
    ];
    fs.writeFileSync(newest, damaged[kind] ?? "", "latin1");
  }
}
