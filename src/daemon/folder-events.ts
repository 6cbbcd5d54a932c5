import { watch, type FSWatcher } from "chokidar";
import path from "node:path";
import { codeOf } from "../workspace/errors.ts";

export interface FolderListener {
  /** An entry was written to, or else it came, went or was replaced. */
  readonly onEvent: (entry: string, kind: "written" | "moved") => void;
  /** All folders are watched now. What happened in the new ones until this moment has gone unseen. */
  readonly onReady: () => void;
  /** Some folder cannot be watched. */
  readonly onFailure: (error: unknown) => void;
}

/** The check itself reports a folder that is gone or forbidden. */
export const HARMLESS_ERRORS = ["ENOENT", "ENOTDIR", "EACCES", "EPERM", "ELOOP"];

/**
 * Reports file events for the entries of a changing set of folders. Nothing below those entries is walked or watched.
 */
export class FolderEvents {
  readonly #listener: FolderListener;
  readonly #watchers = new Map<string, FSWatcher>();
  readonly #starting = new Set<FSWatcher>();

  constructor(listener: FolderListener) {
    this.#listener = listener;
  }

  get isReady(): boolean {
    return this.#starting.size === 0;
  }

  watchOnly(folders: ReadonlySet<string>): void {
    for (const folder of this.#watchers.keys()) if (!folders.has(folder)) this.#drop(folder);
    for (const folder of folders) if (!this.#watchers.has(folder)) this.#add(folder);
  }

  #add(folder: string): void {
    // Chokidar's own events come up to 50 ms late after a first one, and go by size and mtime. The raw ones do neither.
    const watcher = watch(folder, {
      depth: 0,
      ignoreInitial: true,
      atomic: false,
      ignored: (entry) => path.resolve(entry) !== folder,
    });
    this.#watchers.set(folder, watcher);
    this.#starting.add(watcher);
    watcher.on("raw", (event, name: string | null) => this.#receive(folder, event, name));
    watcher.on("ready", () => {
      // CHOKIDAR_USEPOLLING overrules chokidar's options, and its polling of a folder shows no write to a file in it.
      if (watcher.options.backend === "polling") this.#listener.onFailure(new Error("CHOKIDAR_USEPOLLING is set"));
      this.#settle(watcher);
    });
    watcher.on("error", (error) => {
      if (!HARMLESS_ERRORS.includes(codeOf(error) ?? "")) this.#listener.onFailure(error);
    });
  }

  #receive(folder: string, event: string, name: string | null): void {
    // What happens to the folder itself is reported under its own name, or under none.
    const entries = name ? [path.join(folder, name), ...(name === path.basename(folder) ? [folder] : [])] : [folder];
    for (const entry of entries) {
      const moved = event !== "change" || entry === folder;
      // A watch stays with the folder that it was put on, and not with the path.
      if (event !== "change" && this.#watchers.has(entry)) this.#dropTree(entry);
      this.#listener.onEvent(entry, moved ? "moved" : "written");
    }
  }

  #dropTree(root: string): void {
    for (const folder of this.#watchers.keys()) {
      if (folder === root || folder.startsWith(root + path.sep)) this.#drop(folder);
    }
  }

  #drop(folder: string): void {
    const watcher = this.#watchers.get(folder);
    if (watcher === undefined) return;
    this.#watchers.delete(folder);
    watcher.close().catch(this.#listener.onFailure);
    this.#settle(watcher);
  }

  #settle(watcher: FSWatcher): void {
    if (this.#starting.delete(watcher) && this.isReady) this.#listener.onReady();
  }
}
