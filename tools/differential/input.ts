import fs from "node:fs";
import path from "node:path";
import { Random } from "../random.ts";
import { generateProject, writeProject } from "./generator/generate.ts";
import type { Files } from "./generator/project.ts";
import { mutate, varyLayout } from "./mutate.ts";

/** One run of `trlc`. */
export interface Input {
  readonly files: Files;
  readonly args: readonly string[];
  /** If not, the files are valid, although their checks may fail. */
  readonly mutated: boolean;
}

const FLAG_CHANCES = {
  "--debug-api-dump": 1,
  "--brief": 0.5,
  "--show-file-list": 0.3,
  "--error-on-warnings": 0.1,
  "--no-lint": 0.05,
  "--no-detailed-info": 0.05,
  "--no-user-warnings": 0.05,
  "--no-error-recovery": 0.05,
  "--skip-trlc-files": 0.03,
};

export function generateInput(seed: number): Input {
  const random = new Random(seed);
  const files = writeProject(random, generateProject(random));
  const mutated = random.chance(0.65);
  if (mutated) random.some(1, random.pick([1, 1, 1, 3]), () => mutate(random, files));
  else if (random.chance(0.3)) {
    // In Markdown, the space between tokens has a meaning.
    for (const [name, text] of files)
      files.set(name, name.endsWith(".md") ? text.replaceAll("\n", "\r\n") : varyLayout(random, text));
  }

  const flags = Object.entries(FLAG_CHANCES).flatMap(([flag, chance]) => (random.chance(chance) ? [flag] : []));
  const canInclude = ![...files.keys()].some((name) => /^b.*md$/.test(name));
  const operands = canInclude && random.chance(0.15) ? ["-I", "b", "a"] : random.pick([[], ["b", "a"]]);
  return { files, args: [...flags, ...operands], mutated };
}

export function writeInput({ files }: Input, folder: string): void {
  for (const part of ["a", "b"]) {
    fs.rmSync(path.join(folder, part), { recursive: true, force: true });
    fs.mkdirSync(path.join(folder, part), { recursive: true });
  }
  for (const [name, text] of files) fs.writeFileSync(path.join(folder, name), text);
}
