import type { Analysis } from "../../engine/engine.ts";

/**
 * Adds to each error about a duplicate that git ignores one of its files, as `git status` and the editor's search do
 * not show that file. `ignored` maps the keys of such files to their printed paths.
 */
export function explainIgnoredClashes(analysis: Analysis, ignored?: ReadonlyMap<string, string>): Analysis {
  if (ignored === undefined || ignored.size === 0) return analysis;
  const additions = analysis.diagnostics.map((diagnostic) => {
    if ("path" in diagnostic || !diagnostic.code.startsWith("duplicate-")) return "";
    const [own, other] = [diagnostic.span.source.key, diagnostic.related?.source.key];
    const file = other === undefined || other === own ? undefined : (ignored.get(own) ?? ignored.get(other));
    return file === undefined ? "" : `; git ignores ${file}, so gitignore = true in trlc.toml would leave it out`;
  });
  const extended = <Each extends { readonly message: string }>(each: Each, index: number): Each =>
    additions[index] ? { ...each, message: each.message + additions[index] } : each;
  return {
    ...analysis,
    diagnostics: analysis.diagnostics.map(extended),
    report: { ...analysis.report, diagnostics: analysis.report.diagnostics.map(extended) },
  };
}
