// Decides which diagnostics to report when only some files of a project are selected.

import { covers, lastSegment, parentPackage } from "../model/names.ts";
import { checkDependenciesOf } from "../model/type-hashes.ts";
import type { Project } from "../objects/project.ts";
import { stopsReading } from "./baseline.ts";
import type { DiagnosticPair } from "./reporting.ts";

/** A diagnostic concerns the file that it stands in, the file of its object, and both files of a duplicate. */
export function concerns(
  { diagnostic, reported }: DiagnosticPair,
  paths: ReadonlySet<string>,
  keys: ReadonlySet<string>,
  project: Project,
): boolean {
  if (paths.has(reported.file)) return true;
  if ("path" in diagnostic) return false;
  const { code, related, object, span } = diagnostic;
  if (code.startsWith("duplicate-") && related !== undefined && keys.has(related.source.key)) return true;
  if (object === undefined || code === "duplicate-object" || diagnostic.unchecked?.source === span.source) return false;
  const placed = project.findObject(parentPackage(object) ?? "", lastSegment(object));
  return placed !== undefined && paths.has(placed.file.path);
}

/** Finds the errors in other files that keep the selected files from being checked in full. */
export function causesAmong(
  others: readonly DiagnosticPair[],
  own: readonly DiagnosticPair[],
  selection: ReadonlySet<string>,
  project: Project,
): DiagnosticPair[] {
  const selected = [...selection].flatMap((key) => project.files.get(key) ?? []);
  const packagesOfModels = selected.flatMap(({ kind, source }) =>
    kind === "model" ? (source.syntax.preamble.package?.name ?? []) : [],
  );
  const isAffected =
    own.some(({ diagnostic }) => diagnostic.followOn === true) ||
    [...project.types.values()].some(
      (type) => type.kind !== "enum" && type.incomplete && packagesOfModels.includes(type.package),
    );
  const reachable = reachablePackages(selection, project);
  const packageOfPath = new Map(
    Array.from(project.files.values(), ({ path, source }) => [path, source.syntax.preamble.package?.name]),
  );
  const unreadTargets = new Set(
    own.flatMap(({ diagnostic }) =>
      diagnostic.code === "unchecked-object" && "span" in diagnostic ? (diagnostic.member ?? []) : [],
    ),
  );

  const cutShort = new Set(
    others.flatMap(({ reported }) => (reported.code === "unclosed-comment" ? reported.file : [])),
  );
  let packagesWithChecks: ReadonlySet<string> | undefined;

  return others.filter(({ diagnostic, reported }) => {
    if (diagnostic.kind !== "error") return false;
    if (reported.object !== null && unreadTargets.has(reported.object)) return true;
    const owner = packageOfPath.get(reported.file);
    if (owner !== undefined && mayHideChecks({ diagnostic, reported }, cutShort, project)) {
      packagesWithChecks ??= packagesOfTypesIn(selection, project);
      if (packagesWithChecks.has(owner)) return true;
    }
    if (!stopsReading(diagnostic, project)) return false;
    if (owner === undefined) return isAffected;
    // A model in a cycle, or the second of a package, is not read at all, so no type or error shows the effect.
    const isUnread = diagnostic.code === "import-cycle" || diagnostic.code === "duplicate-package";
    return reachable.has(owner) && (isAffected || isUnread);
  });
}

/**
 * Whether a model's error may stand for a lost check block of any type of its package. It may if it belongs to no known
 * type, as with a misspelt `checks`, or if the file is among those that an unclosed comment cuts short.
 */
function mayHideChecks(
  { diagnostic, reported }: DiagnosticPair,
  cutShort: ReadonlySet<string>,
  project: Project,
): boolean {
  const { file, code, declaration, member } = reported;
  if (!file.endsWith(".rsl") || member?.startsWith("import ") === true) return false;
  if (code === "misplaced-declaration") return true;
  return stopsReading(diagnostic, project) && (cutShort.has(file) || !project.types.has(declaration ?? ""));
}

/** Lists the packages that can hold checks for the objects in these files. Only a type's own package can. */
function packagesOfTypesIn(keys: ReadonlySet<string>, project: Project): Set<string> {
  const names = new Set([...keys].flatMap((key) => project.objectsIn(key).map(({ object }) => object.type)));
  const declared = [...names].flatMap((name) => project.types.get(name) ?? []);
  // A set's iterator also visits what is added on the way.
  const types = new Set(declared.filter((type) => type.kind !== "enum"));
  for (const type of types) for (const other of checkDependenciesOf(type)) types.add(other);
  return new Set(Array.from(types, (type) => type.package));
}

/** Lists the packages of the selected files, and those that they import or lie in, directly or through models. */
function reachablePackages(selection: ReadonlySet<string>, project: Project): Set<string> {
  const reachable = new Set<string>();
  const declaringFiles = new Map(project.packages.map(({ name, file }) => [name, file.source.key]));
  // A set's iterator also visits what is added on the way.
  const keys = new Set(selection);
  for (const key of keys) {
    const preamble = project.files.get(key)?.source.syntax.preamble;
    if (preamble === undefined || preamble.package === null) continue;
    const own = preamble.package.name;
    const imported = preamble.imports.flatMap((clause) =>
      clause.wildcard ? [...declaringFiles.keys()].filter((name) => covers(clause, name)) : [clause.name],
    );
    for (const name of [own, parentPackage(own) ?? own, ...imported]) {
      reachable.add(name);
      keys.add(declaringFiles.get(name) ?? key);
    }
  }
  return reachable;
}
