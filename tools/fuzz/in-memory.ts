import path from "node:path";
import { contentOfBytes, unreadable } from "../../src/syntax/content.ts";
import { type Loaded, loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import type { FileSource, FolderEntry } from "../../src/workspace/source.ts";

export const ROOT = path.resolve("/project");

/** Loads the projects of a folder that holds these files, by relative path. */
export function loadInMemory(files: Readonly<Record<string, string>>): Loaded {
  const texts = new Map(Object.entries(files).map(([name, text]) => [path.join(ROOT, name), text]));
  const folders = new Map<string, Map<string, FolderEntry>>();
  for (const file of texts.keys()) {
    for (let inner = file; inner !== path.dirname(inner); inner = path.dirname(inner)) {
      const entries = folders.get(path.dirname(inner)) ?? new Map<string, FolderEntry>();
      const name = path.basename(inner);
      folders.set(path.dirname(inner), entries.set(name, { name, kind: inner === file ? "file" : "folder" }));
    }
  }
  const source: FileSource = {
    kind: (each) => (texts.has(each) ? "file" : folders.has(each) ? "folder" : "absent"),
    list: (folder) => ({ kind: "entries", entries: [...(folders.get(folder)?.values() ?? [])] }),
    read: (file) => (texts.has(file) ? contentOfBytes(Buffer.from(texts.get(file) ?? "")) : unreadable("absent")),
    realPath: (each) => each,
  };
  return loadProjects(defaultRequest(ROOT), source);
}
