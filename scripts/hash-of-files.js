import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";

/** Hashes the names and contents of all files in the folders, and of the single files. */
export function hashOfFiles(folders, files) {
  const inFolders = folders.flatMap((folder) =>
    fs.readdirSync(folder, { recursive: true }).map((name) => path.join(folder, name)),
  );
  const hash = createHash("sha256");
  for (const file of [...inFolders, ...files].filter((each) => fs.statSync(each).isFile()).sort()) {
    hash.update(`${file}\0`).update(fs.readFileSync(file));
  }
  return hash.digest("hex");
}
