// File events on Windows. A watch on a folder keeps its parent from being removed there, which would break a branch
// switch. So each tree has one recursive watch, on its top folder. Chokidar is not used, as it looks at every entry of a
// folder, and fails on one that is locked, such as C:\pagefile.sys.

import { existsSync, type FSWatcher, watch } from "node:fs";
import path from "node:path";
import { codeOf } from "../workspace/errors.ts";
import { type FolderListener, HARMLESS_ERRORS } from "./folder-events.ts";

/** Reports the same events as `FolderEvents`. */
export class WindowsEvents {
  readonly isReady = true;
  readonly #listener: FolderListener;
  readonly #isSearched: (folder: string) => boolean;
  readonly #watches = new Map<string, { readonly watcher: FSWatcher; readonly recursive: boolean }>();
  /** The wanted folders by their lower-case paths, since an event may spell a path otherwise than the user did. */
  #folders = new Map<string, string>();

  /** `isSearched` tells the folders of the projects from those above them, which may be as large as a drive. */
  constructor(listener: FolderListener, isSearched: (folder: string) => boolean) {
    this.#listener = listener;
    this.#isSearched = isSearched;
  }

  watchOnly(folders: ReadonlySet<string>): void {
    this.#folders = new Map([...folders].map((folder) => [folder.toLowerCase(), folder]));
    const trees = new Set([...folders].filter((each) => this.#isSearched(each) || existsSync(path.join(each, ".git"))));
    const wanted = new Set([...folders].filter((folder) => !isBelowAny(folder, trees)));
    for (const [folder, { recursive }] of this.#watches) {
      if (!wanted.has(folder) || recursive !== trees.has(folder)) this.#drop(folder);
    }
    const before = this.#watches.size;
    for (const folder of wanted) if (!this.#watches.has(folder)) this.#add(folder, trees.has(folder));
    if (this.#watches.size > before) this.#listener.onReady();
  }

  #add(folder: string, recursive: boolean): void {
    const fail = (error: unknown): void => {
      this.#drop(folder);
      // The listener may call `watchOnly`, which must not happen in the middle of another such call.
      if (!HARMLESS_ERRORS.includes(codeOf(error) ?? "")) queueMicrotask(() => this.#listener.onFailure(error));
    };
    try {
      const watcher = watch(folder, { recursive }, (event, name) => this.#receive(folder, event, name));
      this.#watches.set(folder, { watcher: watcher.on("error", fail), recursive });
    } catch (error) {
      fail(error);
    }
  }

  #receive(top: string, event: string, name: string | null): void {
    // An event has no name if too many came at once, and an absolute one if the watched folder itself was removed.
    const isAboutTop = !name || path.isAbsolute(name);
    const changed = isAboutTop ? top : path.join(top, name);
    const folder = this.#folders.get(path.dirname(changed).toLowerCase());
    if (folder === undefined && !isAboutTop) return;
    const entry = folder === undefined ? top : path.join(folder, path.basename(changed));
    const moved = event !== "change" || isAboutTop;
    // A watch stays with the folder that it was put on, and not with the path.
    if (moved) this.#drop(entry);
    this.#listener.onEvent(entry, moved ? "moved" : "written");
  }

  #drop(folder: string): void {
    this.#watches.get(folder)?.watcher.close();
    this.#watches.delete(folder);
  }
}

function isBelowAny(folder: string, trees: ReadonlySet<string>): boolean {
  const parent = path.dirname(folder);
  return parent !== folder && (trees.has(parent) || isBelowAny(parent, trees));
}
