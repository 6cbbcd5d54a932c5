// Each target makes a function that tries one input, and throws if the product gets it wrong.

import assert from "node:assert/strict";
import { Engine } from "../../src/engine/engine.ts";
import { DEFAULT_OPTIONS } from "../../src/engine/snapshot.ts";
import { editBetween } from "../../src/syntax/edit.ts";
import { nativeBackend } from "../../src/syntax/native.ts";
import { wasmBackend } from "../../src/syntax/wasm.ts";
import { snapshotOf } from "../../test/support/expect.ts";
import { START } from "../incremental/project.ts";
import type { Random } from "../random.ts";
import { mutate } from "./mutate.ts";

export type Target = (random: Random) => Promise<() => void | Promise<void>>;

/** No text gives an ERROR node, and the tree is the same from either parser, parsed anew or from the tree before. */
const grammar: Target = async (random) => {
  const backends = [nativeBackend(), await wasmBackend()].filter((backend) => backend !== undefined);
  const trees = backends.map((backend) => backend.createTree());
  let text = "";
  return () => {
    const before = text;
    text = mutate(random.chance(0.3) ? random.pick(Object.values(START)) : text, random);
    const [expected, ...others] = [
      ...backends.map((backend) => backend.parseAll([text])[0]),
      ...trees.map((tree) => tree.update(text, editBetween(before, text))),
    ].map((table) => table?.join());
    const agree = expected !== undefined && others.every((table) => table === expected);
    assert.ok(agree, `the trees differ for ${JSON.stringify(text)} after ${JSON.stringify(before)}`);
  };
};

/** Nothing throws, every diagnostic lies in its file, and what the grammar could not place is never passed. */
const checker: Target = async (random) => {
  const engine = new Engine();
  return async () => {
    const [path, original] = random.pick(Object.entries(START));
    const text = mutate(original, random);
    const options = { ...DEFAULT_OPTIONS, staged: random.chance(0.5) };
    try {
      const { report, project } = await engine.check(snapshotOf({ ...START, [path]: text }), options);
      for (const { file, range, message } of report.diagnostics) {
        assert.doesNotMatch(message, /undefined|\[object|\n/);
        if (file === path && range !== null) assert.ok(range.column >= 1 && range.endLine <= text.split("\n").length);
      }
      // Markdown supplies braces of no width by design. Its own fuzzer looks for what it leaves out.
      if (path.endsWith(".md") || report.diagnostics.some(({ kind }) => kind === "error")) return;
      const { nodes } = project.files.get(`/${path}`)?.source.syntax ?? assert.fail("the file is gone");
      for (let node = 0; node < nodes.count; node++) {
        const isFault = ["skipped", "malformed_number", "intruding_object"].includes(nodes.kind(node));
        assert.ok(!isFault && !nodes.isEmpty(node), "a syntax error went unreported");
      }
    } catch (cause) {
      throw new Error(`${path} with ${JSON.stringify(text)}`, { cause });
    }
  };
};

const LINK = String.raw`\s*(?:P\s*\.\s*)?o\s*`;
const SOUND_MARKUP = new RegExp(String.raw`^(?:\[\[${LINK}(?:,${LINK})*\]\]|(?!\[\[|\]\])[^])*$`);

/** Markup passes exactly if a regular expression, written apart from the reader, says that it should. */
const markup: Target = async (random) => {
  const engine = new Engine();
  const pieces = ["[[", "]]", "[[o]]", "[[P.o, o]]", "[", "]", "o", "P", "T", ".", ",", " ", "\n", "😀", "_"];
  return async () => {
    const text = random.some(0, 7, () => random.pick(pieces)).join("");
    const files = { "m.rsl": "package P type T { m Markup_String }", "o.trlc": `package P T o { m = '''${text}''' }` };
    const { report } = await engine.check(snapshotOf(files), DEFAULT_OPTIONS);
    assert.equal(report.diagnostics.length, SOUND_MARKUP.test(text) ? 0 : 1, JSON.stringify(text));
  };
};

export const TARGETS = { grammar, checker, markup };
