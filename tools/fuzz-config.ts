// Fuzzes trlc.toml: npm run fuzz:config -- [SEED] [ROUNDS]
// A generated file must give its settings, a planted fault its own line, and a damaged file an answer that is either.
import assert from "node:assert/strict";
import { resolve } from "node:path";
import { parse } from "smol-toml";
import { contentOfBytes } from "../src/syntax/content.ts";
import { type Loaded, loadProjects } from "../src/workspace/projects.ts";
import { defaultRequest } from "../src/workspace/request.ts";
import { Random } from "./random.ts";

const FOLDERS = ["a", "b c", "ü", "x]#"];
const FAULTS = ["verfy = true", "lint = 1", 'enable = "x"', "include = [[]]", "exclude.a = 1", "lint = 2020-01-01"];
const DEBRIS = [
  '"',
  "'",
  '"""',
  "'''",
  "[",
  "]",
  "[[",
  "{",
  "}",
  "=",
  ".",
  ",",
  "#",
  "\\",
  "\n",
  "\r",
  "\0",
  "\u2028",
  "\u00a0",
  "\u201c",
  "project",
  "1e9",
];

/** Marks the line on which the error is expected. */
const HERE = "\x01";

interface Sample {
  readonly text: string;
  /** Of each project: its roots, and whether it verifies. */
  readonly expected: readonly unknown[];
}

export function fuzzConfig(seed: number, rounds: number): { accepted: number; refused: number } {
  const random = new Random(seed);
  const counts = { accepted: 0, refused: 0 };
  for (let round = 0; round < rounds; round++) {
    const { text, expected } = generate(random, round % 3 === 1);
    const clean = text.replace(HERE, "").replaceAll("\n", random.pick(["\n", "\r\n", "\r"]));
    const bytes = round % 3 === 2 ? damage(Buffer.from(clean), random) : Buffer.from(clean);
    try {
      const loaded = load(bytes);
      counts[loaded.kind === "error" ? "refused" : "accepted"] += 1;
      if (round % 3 === 2) checkDamaged(bytes, loaded);
      else if (text.includes(HERE)) assert.equal(lineOf(loaded), text.split(HERE)[0]?.split("\n").length);
      else assert.deepEqual(summarise(loaded), expected);
    } catch (cause) {
      throw new Error(`seed ${seed}, round ${round}: ${JSON.stringify(bytes.toString())}`, { cause });
    }
  }
  return counts;
}

function generate(random: Random, withFault: boolean): Sample {
  const gap = (): string => random.pick(["", " ", "\n", ' # "]\n\t', "\n\n# '''\n"]);
  const quote = (text: string): string => random.pick([`"${text}"`, `'${text}'`, `"""${text}"""`, `'''${text}'''`]);
  const count = random.integer(0, 3);
  const faultyTable = withFault ? random.integer(0, count) : -1;
  const tables = Array.from({ length: count + 1 }, (_, index) => {
    const paths = index === 0 || random.chance(0.7) ? random.some(1, 3, () => random.pick(FOLDERS)) : undefined;
    const verify = random.pick([true, false, undefined]);
    const lines = random.some(0, 2, () => random.pick(["", "# [[project]]", "\t# it's"]));
    const items = paths?.map(quote) ?? [];
    if (index === faultyTable && paths && random.chance(0.5)) {
      items.splice(random.integer(0, items.length), 0, HERE + random.pick(['"absent"', "7", '""']));
    } else if (index === faultyTable) lines.push(HERE + random.pick(FAULTS));
    if (paths)
      lines.push(`${random.pick(["paths", '"paths"'])} = [${items.map((item) => gap() + item).join(",")}${gap()}]`);
    if (verify !== undefined) lines.push(`verify${random.pick(["=", " = ", "\u00a0=\t"])}${verify}`);
    if (index > 0 && random.chance(0.5)) lines.push(`name = """${index}\n[[project]]\n"""`);
    return { paths, verify, text: random.shuffled(lines).join("\n") };
  });
  const [top] = tables;
  return {
    text: tables.map(({ text }) => text).join("\n[[project]]\n"),
    expected: tables.slice(count === 0 ? 0 : 1).map(({ paths, verify }) => ({
      roots: (paths ?? top?.paths)?.map(inProject),
      verify: verify ?? top?.verify ?? false,
    })),
  };
}

function damage(bytes: Buffer, random: Random): Buffer {
  const at = random.integer(0, bytes.length);
  const debris = random.chance(0.9)
    ? Buffer.from(random.pick(DEBRIS).repeat(random.pick([0, 1, 1, 1, 2, 5000])))
    : Buffer.from([random.integer(0, 255)]);
  const damaged = Buffer.concat([bytes.subarray(0, at), debris, bytes.subarray(at + random.pick([0, 1, 5]))]);
  return random.chance(0.3) ? damage(damaged, random) : damaged;
}

function checkDamaged(bytes: Buffer, loaded: Loaded): void {
  const content = contentOfBytes(bytes);
  if (content.kind === "unreadable") {
    assert.equal(loaded.kind === "error" && loaded.message, `trlc.toml: ${content.message}`);
  } else if (loaded.kind === "error") {
    assert.ok(lineOf(loaded) >= 1 && lineOf(loaded) <= content.text.split("\n").length, loaded.message);
  } else {
    // What is accepted holds no key that went unread.
    const { project, ...top } = parse(content.text.replaceAll("\u00a0", " "));
    const tables = Array.isArray(project) ? project : [];
    for (const key of [top, ...tables].flatMap(Object.keys)) assert.match(key, /^(?:paths|verify|name)$/);
    assert.equal(loaded.projects.length, Math.max(1, tables.length));
  }
}

function inProject(name: string): string {
  return resolve("/project", name);
}

function load(bytes: Uint8Array): Loaded {
  const isFolder = (path: string): boolean => FOLDERS.some((name) => path === inProject(name));
  return loadProjects(defaultRequest(inProject(".")), {
    kind: (path) => (path === inProject("trlc.toml") ? "file" : isFolder(path) ? "folder" : "absent"),
    list: () => ({ kind: "entries", entries: [] }),
    read: () => contentOfBytes(bytes),
    realPath: (path) => path,
  });
}

function lineOf(loaded: Loaded): number {
  return loaded.kind === "error" ? Number(/^trlc\.toml:(\d+): /.exec(loaded.message)?.[1]) : NaN;
}

function summarise(loaded: Loaded): unknown {
  if (loaded.kind === "error") return loaded.message;
  return loaded.projects.map(({ roots, options }) => ({ roots, verify: options.verify }));
}

if (process.argv[1] === import.meta.filename) {
  const [seed = 1, rounds = 100_000] = process.argv.slice(2).map(Number);
  console.log(fuzzConfig(seed, rounds));
}
