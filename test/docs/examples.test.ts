// Runs the examples of the docs. docs/contributing.md says how a fence is marked.

import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { checkFiles } from "../../dist/api.js";
import { IS_WINDOWS, NEEDS_POSIX } from "../support/platform.ts";
import { fencesOf, PAGES, ROOT } from "./pages.ts";

const work = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-docs-"));
after(() => fs.rmSync(work, { recursive: true }));

const env = {
  ...process.env,
  PATH: `${path.join(work, "bin")}${path.delimiter}${process.env.PATH}`,
  TRLC_CACHE_DIR: path.join(work, "cache"),
  TRLC_NO_DAEMON: "1",
  FORCE_COLOR: undefined,
  MAKELEVEL: undefined,
};
if (!IS_WINDOWS) {
  fs.mkdirSync(path.join(work, "bin"));
  fs.symlinkSync(path.join(ROOT, "dist/trlc.cjs"), path.join(work, "bin/trlc"));
  fs.mkdirSync(path.join(work, "node_modules"));
  fs.symlinkSync(ROOT, path.join(work, "node_modules/trlc"));
}

const withoutTrailingBlanks = (text: string): string => text.replace(/ +$/gm, "").trimEnd();

async function checkModel(text: string): Promise<void> {
  const model = /^package /m.test(text) ? text : `package Example\n${text}`;
  const { diagnostics } = await checkFiles({ "example.rsl": model }, { lint: false });
  assert.deepEqual(diagnostics, [], text);
}

function replay(transcript: string, cwd: string): void {
  assert.match(transcript, /^\$ /);
  for (const step of transcript.split(/^\$ /m).slice(1)) {
    const [command = "", ...expected] = step.split("\n");
    const { stdout } = spawnSync(`exec 2>&1; ${command}`, { cwd, env, shell: true, encoding: "utf8" });
    assert.equal(withoutTrailingBlanks(stdout), withoutTrailingBlanks(expected.join("\n")));
  }
}

for (const page of PAGES) {
  const fences = fencesOf(page);
  if (!fences.some(({ language }) => language === "trlc" || language === "console")) continue;

  test(`the examples of ${page} do what it says`, NEEDS_POSIX, async () => {
    const folder = path.join(work, path.basename(page, ".md"));
    fs.mkdirSync(folder);
    if (fences.some(({ language, text }) => language === "console" && text.includes("examples/"))) {
      fs.cpSync(path.join(ROOT, "examples"), path.join(folder, "examples"), { recursive: true });
    }
    let unchecked = false;
    for (const { language, file, text } of fences) {
      if (file !== undefined) {
        fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
        fs.writeFileSync(path.join(folder, file), text);
        unchecked ||= language === "trlc";
      } else if (language === "trlc") {
        await checkModel(text);
      } else if (language === "console") {
        replay(text, folder);
        unchecked = false;
      }
    }
    if (unchecked) {
      const { status, stdout } = spawnSync("trlc", { cwd: folder, env, encoding: "utf8" });
      assert.equal(status, 0, stdout);
    }
  });
}
