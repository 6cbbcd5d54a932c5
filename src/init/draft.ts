// Loads the projects of a trlc.toml that has not been written.

import path from "node:path";
import { contentOfBytes } from "../syntax/content.ts";
import { CONFIG_NAME, type LoadedProject, loadProjects } from "../workspace/projects.ts";
import { defaultRequest } from "../workspace/request.ts";
import type { FileSource } from "../workspace/source.ts";
import { UsageError } from "../workspace/usage-error.ts";

/** Throws a `UsageError` if the configuration is refused. */
export function loadDraft(root: string, text: string, disk: FileSource): readonly LoadedProject[] {
  const file = path.join(root, CONFIG_NAME);
  const source: FileSource = {
    ...disk,
    kind: (each) => (each === file ? "file" : disk.kind(each)),
    read: (each) => (each === file ? contentOfBytes(Buffer.from(text)) : disk.read(each)),
  };
  const loaded = loadProjects({ ...defaultRequest(root), baseline: false }, source);
  if (loaded.kind === "error") throw new UsageError(loaded.message);
  return loaded.projects;
}
