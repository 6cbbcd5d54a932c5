import { type Diagnostic, errorIn } from "../../diagnostics/diagnostic.ts";
import { lastSegment } from "../../model/names.ts";
import { nearest } from "../../model/suggest.ts";
import type { TypeTable } from "../../model/types.ts";
import type { MarkdownDiagnostic } from "../../syntax/file.ts";
import { memoize } from "../cache/memoize.ts";
import type { Files } from "./files.ts";

/** Lists the diagnostics about text that the Markdown parser left out of the requirement files. */
export function markdownDiagnostics({ requirements }: Files, types: TypeTable): Diagnostic[] {
  function applies({ ifRecordType }: MarkdownDiagnostic): boolean {
    if (ifRecordType === undefined) return true;
    const name = lastSegment(ifRecordType.name);
    const names = recordNames(types);
    if (names.has(name)) return true;
    return ifRecordType.mayBeMisspelled && nearest(name, names) !== undefined;
  }

  return requirements.flatMap(({ source }) =>
    (source.syntax.markdown?.diagnostics ?? [])
      .filter(applies)
      .map((diagnostic) => ({ ...errorIn(source, diagnostic), kind: diagnostic.kind, soft: true })),
  );
}

const recordNames = memoize(
  (types: TypeTable) => new Set([...types.values()].flatMap(({ kind, name }) => (kind === "record" ? name : []))),
);
