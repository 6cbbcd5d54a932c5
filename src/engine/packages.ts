// Stage 2: what the preambles declare and import.

import { BUILTINS } from "../model/catalogue.ts";
import { clashMessage, compareText, parentPackage, simplifiedName } from "../model/names.ts";
import { nearest, suggestName } from "../model/suggest.ts";
import type { Import, PackageName } from "../syntax/file.ts";
import { error, errorOfFlaw, type Problem, softError, type Source, type Span } from "../syntax/problem.ts";
import type { Files, InputFile } from "./files.ts";

export interface Package {
  readonly name: string;
  /** The file that declares it. */
  readonly file: InputFile;
  readonly late: boolean;
}

export interface Packages {
  /** In the order of their declaration. */
  readonly byName: ReadonlyMap<string, Package>;
  /** The package of each file that has a usable one. The bodies of the others are not read. */
  readonly ofFile: ReadonlyMap<InputFile, string>;
  readonly incomplete: boolean;
  readonly problems: readonly Problem[];
}

export function declarePackages({ models, requirements, errors }: Files): Packages {
  const byName = new Map<string, Package>();
  const taken = new Map<string, Package>();
  const ofFile = new Map<InputFile, string>();
  const problems: Problem[] = [];
  let incomplete = errors.some(({ soft }) => soft !== true);

  function declare(file: InputFile, named: PackageName): boolean {
    const { name } = named;
    if (file.kind === "requirements" && byName.has(name)) return true;
    const key = simplifiedName(name);
    const [earlier, builtin] = [taken.get(key), BUILTINS.get(key)];
    if (earlier !== undefined) {
      problems.push(
        error(spanOf(file, named), clashMessage(name, earlier.name, "a package"), { related: packageSpan(earlier) }),
      );
    } else if (builtin !== undefined) {
      problems.push(error(spanOf(file, named), clashMessage(name, builtin.name, builtin.what)));
    } else {
      const declared = { name, file, late: file.kind === "requirements" };
      taken.set(key, declared);
      byName.set(name, declared);
    }
    return earlier === undefined && builtin === undefined;
  }

  for (const files of [models, requirements]) {
    for (const file of files) {
      const named = file.source.syntax.preamble.package;
      if (named === null || declare(file, named)) {
        for (const problem of ownProblems(file)) problems.push(problem);
        if (named !== null) ofFile.set(file, named.name);
      }
      incomplete ||= !ofFile.has(file);
    }
    for (const file of files) {
      for (const clause of ofFile.has(file) ? file.source.syntax.preamble.imports : []) {
        if (!byName.has(clause.name)) problems.push(unknownImport(file, clause, byName, incomplete));
      }
    }
  }

  const orphans = [...byName.values()].filter(({ name }) => !byName.has(parentPackage(name) ?? name));
  for (const orphan of orphans.sort((a, b) => compareText(a.name, b.name))) {
    const message = `${orphan.name} needs its parent, the package ${parentPackage(orphan.name) ?? ""}, which no file declares`;
    problems.push(error(packageSpan(orphan), message, { followOn: incomplete }));
  }
  return { byName, ofFile, incomplete: incomplete || orphans.length > 0, problems };
}

function spanOf({ source }: InputFile, { start, end }: Pick<PackageName, "start" | "end">): Span {
  return { source, start, end };
}

export function packageSpan({ file }: Package): Span {
  return spanOf(file, file.source.syntax.preamble.package ?? { start: 0, end: 0 });
}

const ownProblemsBySource = new WeakMap<Source, readonly Problem[]>();

/** Those that depend on no other file. This runs for every file on every save, so they are kept. */
function ownProblems(file: InputFile): readonly Problem[] {
  const { source } = file;
  let problems = ownProblemsBySource.get(source);
  if (problems === undefined) {
    problems = [...repeatedImports(file), ...source.syntax.preamble.flaws.map((flaw) => errorOfFlaw(source, flaw))];
    ownProblemsBySource.set(source, problems);
  }
  return problems;
}

function repeatedImports(file: InputFile): Problem[] {
  const { nodes, preamble } = file.source.syntax;
  const { package: own, imports, flaws, strays } = preamble;
  const soundUpTo = Math.min(flaws[0]?.start ?? Infinity, strays[0] === undefined ? Infinity : nodes.start(strays[0]));
  const seen = new Set<string>();
  return imports.flatMap((clause): Problem[] => {
    // After a slip, the names may not be the ones that were meant.
    if (clause.start > soundUpTo) return [];
    const written = clause.wildcard ? `${clause.name}.*` : clause.name;
    if (written === own?.name) return [error(spanOf(file, clause), `package ${written} cannot import itself`)];
    if (seen.has(written))
      return [{ span: spanOf(file, clause), kind: "warning", message: `${written} is already imported` }];
    seen.add(written);
    return [];
  });
}

function unknownImport(
  file: InputFile,
  clause: Import,
  known: ReadonlyMap<string, Package>,
  followOn: boolean,
): Problem {
  const whole = { source: file.source, start: clause.start, end: clause.clause.end };
  const meant = nearest(clause.name, known.keys());
  const { hint, fixes } = suggestName(whole, meant !== undefined && clause.wildcard ? `${meant}.*` : meant);
  const message = `${file.kind === "model" ? "no model" : "no file"} declares the package ${clause.name}${hint}`;
  return softError(spanOf(file, clause), message, { fixes, followOn });
}
