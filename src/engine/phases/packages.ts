// The package declaration phase reads the preamble of each file: the package that it declares, and its imports.

import { BUILTINS } from "../../model/package-index.ts";
import { clashMessage, compareText, parentPackage, simplifiedName } from "../../model/names.ts";
import { nearest, suggestName } from "../../model/suggest.ts";
import type { Import, PackageName } from "../../syntax/file.ts";
import { error, errorIn, type Diagnostic, softError } from "../../diagnostics/diagnostic.ts";
import type { Source, Span } from "../../syntax/source.ts";
import { memoize } from "../cache/memoize.ts";
import type { Files, InputFile } from "./files.ts";

export interface Package {
  readonly name: string;
  /** The file that declares the package. */
  readonly file: InputFile;
  /** True if the package has no model, so that a requirement file declares it. */
  readonly late: boolean;
}

export interface Packages {
  /** The packages are in the order of their declaration. */
  readonly byName: ReadonlyMap<string, Package>;
  /** The package of each file that has a usable one. The bodies of the others are not read. */
  readonly ofFile: ReadonlyMap<InputFile, string>;
  readonly incomplete: boolean;
  readonly diagnostics: readonly Diagnostic[];
}

export function declarePackages({ models, requirements, errors }: Files): Packages {
  const byName = new Map<string, Package>();
  const taken = new Map<string, Package>();
  const ofFile = new Map<InputFile, string>();
  const diagnostics: Diagnostic[] = [];
  let incomplete = errors.some(({ soft }) => soft !== true);

  function declare(file: InputFile, named: PackageName): boolean {
    const { name } = named;
    if (file.kind === "requirements" && byName.has(name)) return true;
    const key = simplifiedName(name);
    const [earlier, builtin] = [taken.get(key), BUILTINS.get(key)];
    if (earlier !== undefined) {
      diagnostics.push(
        error(spanOf(file.source, named), "duplicate-package", clashMessage(name, earlier.name, "a package"), {
          related: packageSpan(earlier),
        }),
      );
    } else if (builtin !== undefined) {
      diagnostics.push(
        error(spanOf(file.source, named), "duplicate-name", clashMessage(name, builtin.name, builtin.what)),
      );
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
        for (const diagnostic of ownDiagnostics(file.source)) diagnostics.push(diagnostic);
        if (named !== null) ofFile.set(file, named.name);
      }
      incomplete ||= !ofFile.has(file);
    }
    for (const file of files) {
      for (const clause of ofFile.has(file) ? file.source.syntax.preamble.imports : []) {
        if (!byName.has(clause.name)) diagnostics.push(unknownImport(file, clause, byName, incomplete));
      }
    }
  }

  const orphans = [...byName.values()].filter(({ name }) => !byName.has(parentPackage(name) ?? name));
  for (const orphan of orphans.sort((a, b) => compareText(a.name, b.name))) {
    const message = `${orphan.name} needs its parent, the package ${parentPackage(orphan.name) ?? ""}, which no file declares`;
    diagnostics.push(error(packageSpan(orphan), "unknown-package", message, { followOn: incomplete }));
  }
  return { byName, ofFile, incomplete: incomplete || orphans.length > 0, diagnostics };
}

function spanOf(source: Source, { start, end }: Pick<PackageName, "start" | "end">): Span {
  return { source, start, end };
}

export function packageSpan({ file }: Package): Span {
  return spanOf(file.source, file.source.syntax.preamble.package ?? { start: 0, end: 0 });
}

/** Lists the diagnostics of a preamble that depend on no other file. Every save needs those of every file. */
const ownDiagnostics = memoize((source: Source): readonly Diagnostic[] => [
  ...repeatedImports(source),
  ...source.syntax.preamble.syntaxErrors.map((syntaxError) => errorIn(source, syntaxError)),
]);

function repeatedImports(source: Source): Diagnostic[] {
  const { preamble } = source.syntax;
  const { package: own, imports, syntaxErrors, strayNodes } = preamble;
  const soundUpTo = Math.min(
    syntaxErrors[0]?.start ?? Infinity,
    strayNodes[0] === undefined ? Infinity : source.syntax.nodes.start(strayNodes[0]),
  );
  const seen = new Set<string>();
  return imports.flatMap((clause): Diagnostic[] => {
    // After a syntax error, the names may not be the ones that were meant.
    if (clause.start > soundUpTo) return [];
    const written = clause.wildcard ? `${clause.name}.*` : clause.name;
    if (written === own?.name)
      return [error(spanOf(source, clause), "self-import", `package ${written} cannot import itself`)];
    if (seen.has(written))
      return [
        {
          span: spanOf(source, clause),
          kind: "warning",
          code: "duplicate-import",
          message: `${written} is already imported`,
        },
      ];
    seen.add(written);
    return [];
  });
}

function unknownImport(
  file: InputFile,
  clause: Import,
  known: ReadonlyMap<string, Package>,
  followOn: boolean,
): Diagnostic {
  const whole = { source: file.source, start: clause.start, end: clause.clause.end };
  const meant = nearest(clause.name, known.keys());
  const parent = parentPackage(clause.name) ?? "";
  const { hint, fixes } = /\.(?:rsl|trlc)$/.test(clause.name)
    ? { hint: "; an import names the package that a file declares, and not the file", fixes: [] }
    : meant === undefined && known.has(parent)
      ? { hint: `; a package is imported with all its types, so write 'import ${parent}'`, fixes: [] }
      : suggestName(whole, meant !== undefined && clause.wildcard ? `${meant}.*` : meant);
  const message = `${file.kind === "model" ? "no model" : "no file"} declares the package ${clause.name}${hint}`;
  return softError(spanOf(file.source, clause), "unknown-package", message, { fixes, followOn });
}
