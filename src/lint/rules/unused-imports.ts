import { dropWildcard, removeImport } from "../../model/import-fixes.ts";
import { covers, isWithin } from "../../model/names.ts";
import type { Import } from "../../syntax/file.ts";
import type { Source } from "../../syntax/source.ts";
import type { RuleDiagnostic, Rule } from "../rule.ts";

const UNITS =
  "//- units.rsl\npackage Units\nenum Unit { metre second }\n//- signals.rsl\npackage Signals\nimport Units";

export const unusedImports: Rule = {
  tag: "unused_imports",
  explanation: "The file needs no name from this import, or a wildcard import gives the same names.",
  bad: `${UNITS}\ntype Signal { unit String }`,
  good: `${UNITS}\ntype Signal { unit Units.Unit }`,

  *imports({ source, imports, use, packages }) {
    const own = source.syntax.preamble.package;
    const known = imports.filter(
      ({ name, wildcard }, index) =>
        imports.findIndex((each) => each.name === name && each.wildcard === wildcard) === index,
    );
    const plain = known.filter(({ wildcard }) => !wildcard);
    const wildcards = known.filter(({ wildcard }) => wildcard);
    const used = [...use.prefixes, ...use.inMarkup].filter((name) => name !== own?.name);
    const isUsed = (clause: Import): boolean => used.some((name) => covers(clause, name));
    const coverOf = ({ name }: Import): Import | undefined => wildcards.find((wildcard) => covers(wildcard, name));

    for (const clause of plain) {
      const cover = coverOf(clause);
      if (cover)
        yield removal(
          source,
          clause,
          `redundant import ${clause.name}, already covered by wildcard import ${cover.name}.*`,
        );
    }
    for (const clause of plain) {
      if (!coverOf(clause) && !isUsed(clause)) yield removal(source, clause, `unused import ${clause.name}`);
    }
    for (const clause of wildcards) {
      if (!isUsed(clause)) yield removal(source, clause, `unused wildcard import ${clause.name}.*`);
    }
    for (const clause of wildcards) {
      const { name, start, end } = clause;
      if (!isUsed(clause) || use.inMarkup.has(name)) continue;
      if ([...packages].some((other) => other !== name && isWithin(other, name))) continue;
      yield {
        at: { source, start, end },
        message: `wildcard import ${name}.* is equivalent to import ${name} since ${name} has no sub-packages`,
        details: `Write 'import ${name}'.`,
        fixes: [dropWildcard(source.syntax, clause)],
      };
    }
  },
};

function removal(source: Source, clause: Import, message: string): RuleDiagnostic {
  const { start, end } = clause;
  return {
    at: { source, start, end },
    message,
    details: "It can be removed.",
    fixes: [removeImport(source.syntax, clause)],
  };
}
