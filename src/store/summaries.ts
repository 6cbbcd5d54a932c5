// Stores the summaries of requirement files on disk, where they are shared by every process of the user.
//
// The summaries of a project are one file, which is written under another name and then renamed. Its first line is a
// checksum of the build, its name and its content, and a file that fails it counts as absent. A failure to read or
// write costs time and nothing else.
//
// A project must be found again after an edit and in another folder, so a file is named by a sample of its contents:
// the smallest hashes of its texts. A reader takes the file that shares most of them. Taking a wrong one is harmless,
// as each summary names the text that it belongs to.

import { createHash, hash, randomUUID } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import type {
  ProjectContents,
  ProjectSummaries,
  Summary,
  SummaryStore,
  SummaryUpdate,
} from "../engine/summaries/summary.ts";
import { evict, markUsed } from "./eviction.ts";

export interface SummaryFileSettings {
  /** Gives the cache folder. It may throw, as it does for a user who has no home. */
  readonly cacheFolder: () => string;
  /** Summaries that another build wrote are never read. */
  readonly build: string;
  /** If set, summaries are written once no check has ended for so long. Otherwise they wait for `flush`. */
  readonly idleMs?: number | undefined;
}

// A project is not recognised once all its sampled files have changed, and by then few of its summaries still apply.
const SAMPLES = 8;
const DIGITS = 10;

// The summaries of a 100 MB project take about 7 MB. Each run lists the folder, so the number of files is bounded too.
const LIMITS = { bytes: 64 * 2 ** 20, files: 200 };

export class SummaryFiles implements SummaryStore {
  readonly #settings: SummaryFileSettings;
  readonly #waiting = new Map<string, () => SummaryUpdate | null>();
  #timer: NodeJS.Timeout | undefined;

  constructor(settings: SummaryFileSettings) {
    this.#settings = settings;
  }

  read(project: ProjectContents): ProjectSummaries {
    try {
      const folder = this.#folder();
      for (const name of nearestFirst(folder, this.#nameOf(project))) {
        const summaries = this.#readFile(folder, name);
        if (summaries !== undefined) return summaries;
      }
    } catch {
      // The folder does not exist yet, or cannot be read.
    }
    return new Map();
  }

  writeLater(project: string, update: () => SummaryUpdate | null): void {
    this.#waiting.set(project, update);
    const { idleMs } = this.#settings;
    if (idleMs === undefined) return;
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => this.flush(), idleMs).unref();
  }

  /** Writes what is waiting. */
  flush(): void {
    clearTimeout(this.#timer);
    const updates = [...this.#waiting.values()];
    this.#waiting.clear();
    for (const update of updates) {
      const project = update();
      if (project !== null) this.#write(project);
    }
  }

  #readFile(folder: string, name: string): ProjectSummaries | undefined {
    const file = path.join(folder, name);
    try {
      const status = fs.statSync(file);
      if (!status.isFile() || status.size > LIMITS.bytes) return undefined;
      const bytes = fs.readFileSync(file);
      const content = bytes.subarray(bytes.indexOf("\n") + 1);
      if (bytes.toString("latin1", 0, bytes.length - content.length) !== this.#checksumLine(name, content)) {
        // Left in place, the file would be read in vain by every run.
        fs.rmSync(file);
        return undefined;
      }
      markUsed(file, status);
      return new Map(JSON.parse(content.toString()) as [string, Summary][]);
    } catch {
      return undefined;
    }
  }

  #write(project: SummaryUpdate): void {
    const name = this.#nameOf(project);
    const content = Buffer.from(JSON.stringify([...project.summaries]));
    const bytes = Buffer.concat([Buffer.from(this.#checksumLine(name, content)), content]);
    if (bytes.length > LIMITS.bytes) return;
    let temporary: string | undefined;
    try {
      const folder = this.#folder();
      temporary = path.join(folder, `${randomUUID()}.tmp`);
      fs.mkdirSync(folder, { recursive: true, mode: 0o700 });
      evict(folder, bytes.length, LIMITS);
      fs.writeFileSync(temporary, bytes, { flag: "wx", mode: 0o600 });
      fs.renameSync(temporary, path.join(folder, name));
    } catch {
      if (temporary !== undefined) fs.unlink(temporary, () => undefined);
    }
  }

  #folder(): string {
    return path.join(this.#settings.cacheFolder(), "summaries-1");
  }

  /** The name is made of the build, the names of the project's files, and the samples. */
  #nameOf({ textHashes, fileNames }: ProjectContents): string {
    const samples = [...new Set(textHashes)].sort().slice(0, SAMPLES);
    const parts = [this.#settings.build, fileNames.toSorted().join("/"), ...samples];
    return parts.map((part) => hash("sha256", part, "hex").slice(0, DIGITS)).join("-");
  }

  #checksumLine(name: string, content: Buffer): string {
    return `${createHash("sha256").update(`${this.#settings.build}\n${name}\n`).update(content).digest("hex")}\n`;
  }
}

/** Lists the files of the same build that share a sample with the wanted name. */
function nearestFirst(folder: string, wanted: string): string[] {
  const [build, fileNames, ...samples] = wanted.split("-");
  const candidates = fs.readdirSync(folder).flatMap((name) => {
    const [itsBuild, itsFileNames, ...itsSamples] = name.split("-");
    const shared = itsSamples.filter((sample) => samples.includes(sample)).length;
    // Projects that share most of their files differ at least in the names of the rest.
    return itsBuild === build && shared > 0 ? [{ name, score: shared + (itsFileNames === fileNames ? 0.5 : 0) }] : [];
  });
  const timeOf = (name: string): number =>
    fs.statSync(path.join(folder, name), { throwIfNoEntry: false })?.mtimeMs ?? 0;
  return candidates.sort((a, b) => b.score - a.score || timeOf(b.name) - timeOf(a.name)).map(({ name }) => name);
}
