// npm run test:format -- FOLDER…: each folder within each FOLDER is a project, which is formatted in memory.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { DEFAULT_STYLE } from "../../src/format/style.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import { assertFormattingIsSound } from "./properties.ts";

const counts = { formatted: 0, refused: 0 };
const folders = process.argv
  .slice(2)
  .flatMap((parent) =>
    fs
      .readdirSync(parent, { withFileTypes: true })
      .flatMap((entry) => (entry.isDirectory() ? path.join(parent, entry.name) : [])),
  );
for (const folder of folders) {
  const loaded = loadProjects({ ...defaultRequest(process.cwd()), operands: [folder] }, createDiskSource());
  if (loaded.kind === "error") assert.fail(loaded.message);
  for (const { snapshot } of loaded.projects) {
    await assertFormattingIsSound(snapshot.files, DEFAULT_STYLE, counts).catch((cause: unknown) => {
      throw new Error(`formatting is not sound in ${folder}`, { cause });
    });
  }
}
assert.ok(counts.formatted > 0, "no file was formatted");
console.log(
  `${folders.length} projects: ${counts.formatted} files formatted, ${counts.refused} refused for their errors, and no fault`,
);
