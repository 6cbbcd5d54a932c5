// Passes a keystroke on to the projects, without a look at the disk.

import { withContents } from "../daemon/changes.ts";
import type { Content } from "../syntax/content.ts";
import type { Documents } from "./documents.ts";
import type { Root } from "./roots.ts";

/** Gives the roots with the new texts, or undefined if more has changed than the texts of files that they hold. */
export function withTypedTexts(roots: readonly Root[], before: Documents, after: Documents): Root[] | undefined {
  const typed = typedTexts(before, after);
  if (typed === undefined) return undefined;
  const unplaced = new Set(typed.keys());
  const updated: Root[] = [];
  for (const root of roots) {
    const { loaded, identities } = root;
    if (loaded.kind === "error") return undefined;
    const contents = new Map<string, Content>();
    for (const { snapshot } of loaded.projects) {
      for (const { key } of snapshot.files) {
        const identity = identities.get(key) ?? key;
        const content = typed.get(identity);
        if (content === undefined) continue;
        contents.set(key, content);
        unplaced.delete(identity);
      }
    }
    const edited = withContents(loaded, contents);
    if (edited === undefined) return undefined;
    updated.push({ ...root, loaded: edited });
  }
  return unplaced.size === 0 ? updated : undefined;
}

/** Returns undefined if a document or a folder has come or gone. */
function typedTexts(before: Documents, after: Documents): Map<string, Content> | undefined {
  const foldersOf = ({ folders }: Documents): string => JSON.stringify([...folders]);
  if (before.size !== after.size || foldersOf(before) !== foldersOf(after)) return undefined;
  const typed = new Map<string, Content>();
  for (const [identity, document] of after) {
    const old = before.get(identity);
    if (old?.path !== document.path || old.isNew !== document.isNew) return undefined;
    if (old !== document) typed.set(identity, document.content);
  }
  return typed.size === 0 ? undefined : typed;
}
