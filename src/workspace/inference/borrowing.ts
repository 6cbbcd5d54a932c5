// Finds the files of other folders that a project needs, directly or through their imports.

import path from "node:path";
import { groupBy } from "../../model/group-by.ts";
import { covers, parentPackage } from "../../model/names.ts";
import { isWithin } from "../paths.ts";
import { ancestry } from "./clashes.ts";
import { declaredNames, exclusiveNames, mentions, type PackageFile } from "./package-file.ts";

/** The files of one kind that one project, or one spare folder, has in one package. */
export interface Offer {
  readonly owner: string;
  readonly kind: PackageFile["kind"];
  readonly files: readonly PackageFile[];
  /** A spare offer belongs to no project. It is taken only where no project has what is needed. */
  readonly isSpare: boolean;
}

/** The offers by package. */
export type Offers = ReadonlyMap<string, readonly Offer[]>;

export interface Borrowed {
  readonly offers: readonly Offer[];
  /** The packages that are needed, and that nobody offers. */
  readonly missing: readonly string[];
}

export function offersOf(projects: ReadonlyMap<string, readonly PackageFile[]>, spare: readonly PackageFile[]): Offers {
  const split = (owner: string, files: readonly PackageFile[], isSpare: boolean): Offer[] =>
    [...groupBy(files, (file) => `${file.kind} ${file.package ?? ""}`).values()].map((group) => ({
      owner,
      kind: group[0]?.kind ?? "model",
      files: group,
      isSpare,
    }));
  const offers = [
    ...[...projects].flatMap(([owner, files]) => split(owner, files, false)),
    ...[...groupBy(spare, ({ key }) => path.dirname(key))].flatMap(([owner, files]) => split(owner, files, true)),
  ];
  return groupBy(offers, ({ files }) => files[0]?.package ?? "");
}

/** `folder` is the owner of the project's own offers. */
export function borrow(folder: string, own: readonly PackageFile[], offers: Offers): Borrowed {
  const taken = new Set<Offer>();
  const missing = new Set<string>();
  const files = [...own];
  const offered = (name: string): readonly Offer[] => offers.get(name) ?? [];
  const isHeld = (offer: Offer): boolean => (offer.owner === folder && !offer.isSpare) || taken.has(offer);
  const held = (name: string, kind?: Offer["kind"]): Offer[] =>
    offered(name).filter((offer) => isHeld(offer) && (kind === undefined || offer.kind === kind));

  function take(offer: Offer | undefined): void {
    if (offer === undefined) return;
    taken.add(offer);
    for (const file of offer.files) files.push(file);
  }

  function needModel(user: PackageFile, name: string): void {
    if (held(name, "model").length > 0) return;
    const models = offered(name).filter(({ kind }) => kind === "model");
    // A spare model may be a leftover of a package that does without one by now.
    const isDeclared = user.kind === "requirements" && offered(name).some(({ isSpare }) => !isSpare);
    const useful = models.filter((offer) => !offer.isSpare || !isDeclared || usedNames(user, offer, []) > 0);
    take(ranked(user, useful, [])[0]);
  }

  function needObjects(user: PackageFile, name: string): void {
    const others = offered(name).filter((offer) => offer.kind === "requirements" && !isHeld(offer));
    for (const offer of ranked(user, others, held(name))) {
      const present = held(name, "requirements");
      const comesWithModel = present.length === 0 && held(name, "model").some(({ owner }) => owner === offer.owner);
      const isWanted = held(name).length === 0 || comesWithModel || usedNames(user, offer, present) > 0;
      if (
        isWanted &&
        !clashes(
          present.flatMap((each) => each.files),
          offer.files,
        )
      )
        take(offer);
    }
  }

  // An array's iterator also visits what is added on the way.
  for (const file of files) {
    const imported = file.imports.flatMap((clause) =>
      clause.wildcard ? [clause.name, ...[...offers.keys()].filter((name) => covers(clause, name))] : clause.name,
    );
    const enclosing = [];
    for (let name = file.package; name !== null; name = parentPackage(name)) enclosing.push(name);
    for (const name of [...enclosing, ...imported]) {
      needModel(file, name);
      if (file.kind === "requirements") needObjects(file, name);
      if (held(name).length === 0) missing.add(name);
    }
  }
  // Objects in a package that imports nothing can take their types only from its own model.
  for (const [name, members] of groupBy(own, (file) => file.package)) {
    if (name === null || held(name, "model").length > 0 || members.some(({ imports }) => imports.length > 0)) continue;
    if (members.some((file) => declaredNames(file).length > 0)) missing.add(name);
  }
  return { offers: [...taken], missing: [...missing] };
}

/** Whether the two groups of files declare something twice. */
export function clashes(first: readonly PackageFile[], second: readonly PackageFile[]): boolean {
  const names = new Set(first.flatMap(exclusiveNames));
  return second.some((file) => exclusiveNames(file).some((name) => names.has(name)));
}

/** Orders the offers for a file: projects before spare files, then by how much of each it uses, then by distance. */
function ranked(user: PackageFile, offers: readonly Offer[], present: readonly Offer[]): readonly Offer[] {
  if (offers.length < 2) return offers;
  const around = ancestry(user.key);
  const rated = offers.map((offer) => ({
    offer,
    used: usedNames(user, offer, present),
    distance: around.findIndex((folder) => offer.files.some(({ key }) => isWithin(key, folder))),
  }));
  rated.sort(
    (a, b) =>
      Number(a.offer.isSpare) - Number(b.offer.isSpare) ||
      b.used - a.used ||
      a.distance - b.distance ||
      a.offer.owner.length - b.offer.owner.length,
  );
  return rated.map(({ offer }) => offer);
}

/** Counts the names of the offer that the file mentions, and that are not present already. */
function usedNames(user: PackageFile, offer: Offer, present: readonly Offer[]): number {
  const used = offer.files.flatMap(declaredNames).filter((name) => mentions(user, name));
  if (used.length === 0) return 0;
  const known = new Set(present.flatMap(({ files }) => files.flatMap(declaredNames)));
  return used.filter((name) => !known.has(name)).length;
}
