import assert from "node:assert/strict";
import { relativePath } from "../../src/workspace/paths.ts";
import { loadInMemory, ROOT } from "./in-memory.ts";
import type { Target } from "./targets.ts";

const FOLDERS = ["", "a/", "a/b/", "a/b/a/", "ab/", ".h/", "b (1)/", "b/.h/"];
const PATHS = FOLDERS.flatMap((folder) => ["x.trlc", "ab.rsl"].map((name) => folder + name));
const FILES = Object.fromEntries(PATHS.map((name) => [name, "package P"]));

/** Each segment that a pattern may have, with the names that it matches. */
const SEGMENTS: readonly (readonly [string, RegExp])[] = [
  ["a", /^a$/],
  ["b", /^b$/],
  ["*", /^/],
  ["?", /^.$/],
  ["a*", /^a/],
  ["*.trlc", /\.trlc$/],
  ["[a-b]", /^[ab]$/],
  ["{a,ab}", /^ab?$/],
  ["b (*)", /^b \(.*\)$/],
  [".*", /^\./],
];
const DEBRIS = [..."*?[]{}()!@+|,.-/\\^$ é\0\n", "**", "..", "[:alpha:]", "{1..9}", "a", "b"];

/** A pattern selects the files that a matcher written apart from the product selects. Any other text never throws. */
export const globs: Target = (random) =>
  Promise.resolve(() => {
    const key = random.pick(["paths", "exclude"]);
    const isSound = random.chance(0.5);
    const segments = random.some(1, 4, () => (random.chance(0.25) ? "**" : random.pick(SEGMENTS)[0]));
    // Whether "x.trlc/**" matches the file itself is left to the library.
    if (segments.at(-1) === "**") segments.push("*");
    const debris = random.some(1, 8, () => random.pick(DEBRIS).repeat(random.chance(0.05) ? 40 : 1));
    const pattern = isSound ? segments.join("/") : debris.join("");
    const loaded = loadInMemory({ ...FILES, "trlc.toml": `${key} = [${JSON.stringify(pattern)}]` });
    if (loaded.kind === "error") assert.match(loaded.message, /^trlc\.toml:1: /, pattern);
    if (!isSound) return;

    const found = loaded.kind === "error" ? [] : loaded.projects.flatMap(({ snapshot }) => snapshot.files);
    const expected = PATHS.filter((name) => covers(segments, name.split("/")) === (key === "paths"));
    assert.deepEqual(found.map((file) => relativePath(ROOT, file.key)).sort(), expected.sort(), `${key} ${pattern}`);
  });

/** Whether the pattern matches the path, or a folder on the way to it. */
function covers([segment, ...rest]: readonly string[], names: readonly string[]): boolean {
  const [name, ...inner] = names;
  if (segment === undefined) return true;
  if (name === undefined) return false;
  if (segment === "**") return covers(rest, names) || covers([segment, ...rest], inner);
  return SEGMENTS.some(([written, matcher]) => written === segment && matcher.test(name)) && covers(rest, inner);
}
