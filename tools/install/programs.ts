// Finds what `.ci/run` prepares for the tests of installing and of Windows: other programs, and the release files.

import fs from "node:fs";
import path from "node:path";
import { ROOT } from "../../test/docs/pages.ts";

const { name, version } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8")) as {
  name: string;
  version: string;
};

/** The name that each release file starts with, and the top folder of the archive. */
export const RELEASE_NAME = `${name}-${version}`;

/** Returns the path of a file or folder among the programs that `.ci/run` has installed. */
export function installed(file: string): string {
  const folder = process.env.TRLC_CI_TOOLS;
  if (folder === undefined) throw new Error("TRLC_CI_TOOLS is not set: start these tests through .ci/run");
  return existing(path.resolve(folder, file), ".ci/run installs it");
}

export function releaseFile(ending: ".tgz" | "-standalone.tar.gz"): string {
  return existing(path.join(ROOT, "release", RELEASE_NAME + ending), "npm run release writes it");
}

function existing(file: string, remedy: string): string {
  if (!fs.existsSync(file)) throw new Error(`${file} is missing: ${remedy}`);
  return file;
}
