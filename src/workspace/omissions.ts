// The notes that say what loading the projects has left out, and why.

import { listSome } from "../report/list-some.ts";

const NOTES = {
  misnamed: (names: string) => `not checked, as a name must end in .rsl, .trlc or .trlc.md in lower case: ${names}`,
  unreadableSideFile: (names: string) =>
    `not checked, as it is named like another program's side file and cannot be read: ${names}`,
  linkedFolder: (names: string) =>
    `not checked, as a link to a folder is followed only if it is named as a path: ${names}`,
  emptyFolder: (names: string) => `nothing was checked in ${names}: no .rsl, .trlc or .trlc.md file was found there`,
  clone: (names: string) => `left out as a worktree or clone of this repository that git ignores: ${names}`,
  copy: (names: string) => `left out as a copy that git ignores: ${names}; name a file in paths to have it checked`,
  nearestConfig: (name: string) => `${name} was not applied, as paths were given; trlc check PATH applies it`,
  otherConfig: (names: string) => `${names} was not applied, as paths were given; --config FILE applies it`,
  unreadableIgnoredFolder: (names: string) => `left out as a folder that git ignores and that cannot be read: ${names}`,
  gitFailed: (causes: string) => `gitignore = true has no effect, as ${causes}`,
};

export type Omission = keyof typeof NOTES;

/** Gathers the omissions of all the projects of one load, so that each reason makes one note. */
export class Omissions {
  readonly #names = new Map<Omission, Set<string>>();

  add(omission: Omission, name: string): void {
    this.#names.set(omission, (this.#names.get(omission) ?? new Set<string>()).add(name));
  }

  notes(): string[] {
    return Array.from(this.#names, ([omission, names]) => NOTES[omission](listSome([...names])));
  }
}
