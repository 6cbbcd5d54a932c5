// Runs the addon, with the scanner and tree-sitter's runtime, under AddressSanitizer. It needs GCC and its libasan.

import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { editBetween } from "../../src/syntax/edit.ts";
import { START } from "../incremental/project.ts";
import { mutate } from "./mutate.ts";
import type { Target } from "./targets.ts";

export const TEXTS_IN_A_BATCH = 2000;

const ROOT = path.resolve(import.meta.dirname, "../..");

// Plain JavaScript, as the process that has the sanitizer loaded should do nothing else.
const DRIVER = `
  const addon = require(process.argv[1]);
  const kinds = Uint8Array.from(addon.symbolNames(), () => 1);
  const steps = JSON.parse(require("node:fs").readFileSync(0, "utf8"));
  const tree = addon.createTree();
  const fresh = addon.parseAll(steps.map(([text]) => text), kinds, 2);
  if (fresh.includes(null)) throw new Error("a tree has an ERROR node");
  for (const [text, edit] of steps) addon.updateTree(tree, text, kinds, Uint32Array.from(edit));
  addon.releaseTree(tree);`;

export const sanitized: Target = async (random) => {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-asan-"));
  process.on("exit", () => fs.rmSync(folder, { recursive: true }));
  const addon = path.join(folder, "trlc.node");
  const runtime = "grammar/runtime/node_modules/tree-sitter/vendor/tree-sitter/lib";
  const includes = [
    path.resolve(process.execPath, "../../include/node"),
    `${runtime}/src`,
    `${runtime}/include`,
    "grammar/src",
  ];
  const sources = ["bindings/node/binding.c", "bindings/node/runtime.c", "src/parser.c", "src/scanner.c"];
  const flags = ["-shared", "-fPIC", "-g", "-fsanitize=address", "-pthread", "-o", addon];
  execFileSync("gcc", [...flags, ...includes.map((each) => `-I${each}`), ...sources.map((each) => `grammar/${each}`)], {
    cwd: ROOT,
  });
  const library = execFileSync("gcc", ["-print-file-name=libasan.so"], { encoding: "utf8" }).trim();
  // Node itself leaves memory allocated when it exits.
  const env = { ...process.env, LD_PRELOAD: library, ASAN_OPTIONS: "detect_leaks=0" };

  return () => {
    let text = "";
    const steps = Array.from({ length: TEXTS_IN_A_BATCH }, () => {
      const before = text;
      text = mutate(random.chance(0.2) ? random.pick(Object.values(START)) : text, random);
      const points = Object.values(editBetween(before, text));
      return [text, points.flatMap(({ index, row, column }) => [index, row, column])];
    });
    const options = { input: JSON.stringify(steps), env, encoding: "utf8", timeout: 120_000 } as const;
    const { status, stderr } = spawnSync(process.execPath, ["--input-type=commonjs", "-e", DRIVER, addon], options);
    assert.equal(status, 0, stderr);
  };
};
