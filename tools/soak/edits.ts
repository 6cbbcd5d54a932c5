/** The files of the soak's project, and random changes to them. */
import fs from "node:fs";
import type { Files, Place } from "../../test/support/git-sandbox.ts";
import type { Random } from "../random.ts";

const NAMES = ["a", "b", "c", "deep/d", "deep/er/e", "old/f", "spa ce/ü"];

/** Git ignores it, so the hook reads it from the disk. */
export const GENERATED = "generated/g.trlc";

export function firstFiles(random: Random): Files {
  return {
    ".gitignore": "generated/\n",
    "model.rsl": model(random),
    "old/keep.txt": "",
    ...Object.fromEntries(NAMES.map((name, index) => [`${name}.trlc`, objects(`P${index}`, random)])),
  };
}

/** Changes the work tree. */
export function edit(repo: Place, random: Random): void {
  const index = random.integer(0, NAMES.length - 1);
  const file = `${NAMES[index]}.trlc`;
  const good = objects(`P${index}`, random);
  const edits: Record<string, () => void> = {
    "rewrite a file": () => repo.write({ [file]: good }),
    "save with CRLF": () => repo.write({ [file]: good.replaceAll("\n", "\r\n") }),
    "break a file": () => repo.write({ [file]: good.replace(...random.pick(FAULTS)) }),
    "delete a file": () => fs.rmSync(repo.path(file), { force: true }),
    "change the model": () => repo.write({ "model.rsl": model(random) }),
    "generate a file": () => repo.write({ [GENERATED]: objects("G", random) }),
    "change trlc.toml": () => repo.write({ "trlc.toml": random.pick(CONFIGURATIONS) }),
    "write a note": () => repo.write({ "notes.txt": `${random.fraction()}\n` }),
    "mend everything": () => repo.write(firstFiles(random)),
  };
  random.pick(Object.values(edits))();
}

const FAULTS: readonly [string, string][] = [
  ["Size.", "Size.no"],
  ["}", ""],
  ["rpm = ", "rpm = -"],
  ["backup = P", "backup = Q"],
  ["package Pumps", "package Pumps import Nothing"],
];

const CONFIGURATIONS = [
  "",
  'exclude = ["old"]\n',
  "error-on-warnings = true\n",
  '[[project]]\nname = "all"\n[[project]]\nname = "model"\npaths = ["model.rsl"]\n',
];

function model(random: Random): string {
  return `${"\n".repeat(random.integer(0, 2))}package Pumps
enum Size { small large }
type Pump {
  size Size
  rpm Integer
  backup optional Pump
}
checks Pump {
  rpm > 0, fatal "a pump must turn", rpm
  rpm < ${random.pick([880, 950, 2000])}, warning "this is fast", rpm
  9000 / (rpm ${random.pick(["+ 1", "+ 2", "- 5"])}) > 1, "too fast"
}
`;
}

function objects(name: string, random: Random): string {
  const object = (suffix: string): string =>
    `Pump ${name}${suffix} {\n  size = Size.${random.pick(["small", "large"])}\n` +
    `  rpm = ${random.integer(100, 900)}\n  backup = P${random.integer(0, 2)}\n}\n`;
  return `package Pumps\n${"// ünchanged\n".repeat(random.integer(0, 2))}${object("")}${object("_spare")}`;
}
