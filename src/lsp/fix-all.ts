// The action that applies all the safe fixes of one file, as `trlc check --fix FILE` would. Editors run it on save.

import { type ClientCapabilities, type CodeAction, CodeActionKind } from "vscode-languageserver";
import type { Engine } from "../engine/engine.ts";
import { editsBetween } from "../ide/text-difference.ts";
import type { Source } from "../syntax/source.ts";
import { fixLoadedProjects } from "../workspace/fix.ts";
import { workspaceEditOf } from "./edits.ts";
import type { View } from "./view.ts";

export const FIX_ALL = `${CodeActionKind.SourceFixAll}.trlc`;

/** The list is empty if there is nothing to fix. */
export async function fixAllActions(
  view: View,
  source: Source,
  engine: Engine,
  client: ClientCapabilities,
): Promise<CodeAction[]> {
  const { key } = source;
  const projects = view.projects.filter(({ analysis }) => analysis.project.files.has(key));
  // Most saves have nothing to fix, and need not wait for another check.
  const hasSafeFix = projects.some(({ analysis }) =>
    analysis.diagnostics.some(
      (each) => "span" in each && each.span.source.key === key && each.fixes?.some(({ safe }) => safe),
    ),
  );
  if (!hasSafeFix) return [];

  const { changes } = await fixLoadedProjects(engine, projects, { unsafe: false, selection: new Set([key]) });
  return changes.flatMap(({ before, after }) => {
    if (after === null) return [];
    const edit = workspaceEditOf(view.documents, [{ source, edits: editsBetween(before, after) }], client);
    return { title: "Apply all safe fixes", kind: FIX_ALL, edit };
  });
}
