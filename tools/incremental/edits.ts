import type { Random } from "../random.ts";
import { ALTERNATIVES, EXTRAS, START } from "./project.ts";

/** Texts by path. A path that ends in " include" is a file found through -I. */
export type Files = Readonly<Record<string, string>>;

type TextEdit = (text: string, random: Random) => string;
type Edit = (files: Files, random: Random) => Files;

const TOKEN = /"[^"\n]*"|\w+|[<>=!]=|\S/g;
const WORD = /\w+|[<>=!]=?/g;
const ROW = /^\| (\w+) \| (.*) \|$/gm;
const DEBRIS = ["{", "}", "[", "]", "(", ",", '"', "'''", "/*", "$", "=", "0x", "type", "section", "x", "“", "@"];
const PADDING = ["\n", "  ", "\n// Größe 😀\n", " /* é */ ", "\t", "\u00a0"];

function replaceOne(
  text: string,
  pattern: RegExp,
  random: Random,
  change: (found: string) => string | undefined,
): string {
  for (const match of random.shuffled([...text.matchAll(pattern)])) {
    const changed = change(match[0]);
    if (changed !== undefined) return text.slice(0, match.index) + changed + text.slice(match.index + match[0].length);
  }
  return text;
}

const substitute =
  (groups: typeof ALTERNATIVES): TextEdit =>
  (text, random) =>
    replaceOne(text, WORD, random, (word) => {
      const group = groups.find((each) => each.includes(word));
      return group && random.pick(group);
    });

const TEXT_EDITS: readonly TextEdit[] = [
  ...Array<TextEdit>(8).fill(substitute(ALTERNATIVES.slice(0, 2))),
  ...Array<TextEdit>(6).fill(substitute(ALTERNATIVES)),
  ...Array<TextEdit>(3).fill((text, random) =>
    replaceOne(text, /\s+/g, random, (space) => space + random.pick(PADDING)),
  ),
  (text, random) =>
    replaceOne(text, /"[^"\n]*"/g, random, () => random.pick(['"a"', '"😀 [[Pad]]"', '"[[Gone]]"', '"other"'])),
  (text, random) =>
    replaceOne(text, /\n/g, random, () => ` // trlc-allow ${random.pick(["unused_imports", "failed-check"])}\n`),
  (text, random) => replaceOne(text, TOKEN, random, () => ""),
  (text, random) => replaceOne(text, TOKEN, random, (token) => `${random.pick(DEBRIS)} ${token}`),
  (text, random) => replaceOne(text, /.*\n/g, random, () => ""),
  (text, random) => replaceOne(text, /.*\n/g, random, (line) => line + line),
  (text, random) => replaceOne(text, /.+\n.+\n/g, random, (lines) => lines.replace(/(.+\n)(.+\n)/, "$2$1")),
  (text, random) =>
    replaceOne(text, /^import .*\n/gm, random, (line) => random.pick(["", `${line}import Car.Wheel\n`])),
  (text, random) =>
    replaceOne(text, /^(?:type|tuple) \w+.*? \{/gm, random, (head) => `${head} extra optional Integer `),
  (text, random) =>
    replaceOne(text, / extends [\w.]+/g, random, () => random.pick(["", " extends Goal", " extends Base.Note"])),
  (text, random) => text.slice(0, random.integer(0, text.length)).replace(/[\ud800-\udbff]$/, ""),
  (text) => (text.includes("\r") ? text.replaceAll("\r", "") : text.replaceAll("\n", "\r\n")),
];

/** Most of these keep a value's characters and change how they are read. */
const MARKDOWN_EDITS: readonly TextEdit[] = [
  (text, random) => replaceOne(text, ROW, random, (row) => row.replace(ROW, "$1 = $2")),
  (text, random) => replaceOne(text, ROW, random, (row) => row.replace(ROW, "#### $1\n$2")),
  (text, random) => replaceOne(text, ROW, random, (row) => row.replace(ROW, "|$1  |   $2|")),
  (text, random) => replaceOne(text, ROW, random, (row) => row.slice(0, -1)),
  (text, random) =>
    replaceOne(text, /^\w+ = .*/gm, random, (line) => line.replace(/ = (.*)/, " | $1 |").replace(/^/, "| ")),
  (text, random) =>
    replaceOne(text, /^import .*/gm, random, (line) => (line.endsWith("*") ? line.slice(0, -2) : `${line}.*`)),
  (text, random) =>
    replaceOne(text, /\n/g, random, () => random.pick(["\n<hr>\n", "\n## More\n", "\n\n", "\n// so\n"])),
];

function without(files: Files, path: string): Files {
  return Object.fromEntries(Object.entries(files).filter(([each]) => each !== path));
}

function move(files: Files, from: string, to: string): Files {
  const isTaken = Object.keys(files).some((path) => path !== from && path.split(" ")[0] === to.split(" ")[0]);
  return isTaken ? files : { ...without(files, from), [to]: files[from] ?? "" };
}

function add(files: Files, [path, text]: readonly [string, string]): Files {
  return { ...without(files, `${path} include`), [path]: text };
}

const anyPath = (files: Files, random: Random): string => random.pick(Object.keys(files));

/** Adds a package that takes over a name which some file uses: `A.b` in a reference, or any capitalised word. */
const addPackageOfUsedName: Edit = (files, random) => {
  const pattern = random.chance(0.7) ? /\b[A-Z]\w*\.[A-Z]\w*/g : /\b[A-Z]\w*/g;
  const names = Object.values(files).flatMap((text) => text.match(pattern) ?? []);
  if (names.length === 0) return files;
  return add(files, [random.pick(["taken.trlc", "taken.rsl"]), `package ${random.pick(names)}\n`]);
};

const FILE_EDITS: readonly Edit[] = [
  addPackageOfUsedName,
  (files, random) => (Object.keys(files).length > 1 ? without(files, anyPath(files, random)) : files),
  (files, random) => add(files, random.pick(Object.entries(START))),
  (files, random) => add(files, random.pick(Object.entries(EXTRAS))),
  (files, random) => {
    const path = anyPath(files, random);
    return move(files, path, `${random.pick(["a/", "z/", ""])}${path.replace(/^[az]\//, "")}`);
  },
  (files, random) => {
    const path = anyPath(files, random);
    return move(files, path, path.endsWith(" include") ? path.replace(" include", "") : `${path} include`);
  },
  (files, random) => {
    const name = random.pick(["Stop", "Pad", "Goal", "Level", "Range", "weight", "mid", "Base", "Wheel"]);
    const rename = (text: string): string =>
      text.replace(new RegExp(`\\b${name}(2?)\\b`, "g"), (_, two) => (two ? name : `${name}2`));
    return Object.fromEntries(Object.entries(files).map(([path, text]) => [path, rename(text)]));
  },
];

export function edit(files: Files, random: Random): Files {
  if (random.chance(0.2)) return random.pick(FILE_EDITS)(files, random);
  const path = anyPath(files, random);
  const edits = path.includes(".md") && random.chance(0.4) ? MARKDOWN_EDITS : TEXT_EDITS;
  return { ...files, [path]: random.pick(edits)(files[path] ?? "", random) };
}
