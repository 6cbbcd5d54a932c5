import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest, type Request } from "../../src/workspace/request.ts";
import type { FileSource } from "../../src/workspace/source.ts";

export interface Found {
  /** The paths in discovery order, marked `+` if included and `!` if unreadable; or the usage error. */
  readonly files: string;
  /** One note a line. */
  readonly notes: string;
}

export function load(cwd: string, request: Partial<Request> = {}, source: FileSource = createDiskSource()): Found {
  const loaded = loadProjects({ ...defaultRequest(cwd), ...request }, source);
  if (loaded.kind === "error") return { files: loaded.message, notes: "" };
  const files = loaded.projects
    .flatMap(({ snapshot }) => snapshot.files)
    .map(({ path, include, content }) => `${include ? "+" : ""}${content.kind === "text" ? "" : "!"}${path}`);
  return { files: files.join(" ").replaceAll("\\", "/"), notes: loaded.notes.join("\n").replaceAll("\\", "/") };
}
