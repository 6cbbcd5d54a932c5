// Sets an editor up as docs/editor.md says, in a home folder of its own.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { recipe, ROOT } from "../test/docs/pages.ts";
import { folderWith, runProgram, TRLC } from "../test/support/command.ts";

export interface EditorHome {
  /** The folder that stands for `~/.config`. */
  readonly config: string;
  /** Runs a program with this home and with `trlc` on the PATH, and returns its output. It must succeed. */
  readonly run: (cwd: string, ...command: string[]) => Promise<string>;
}

/** `configFile` is a path under `~/.config`. The page has a fence for its last part, and one for `script`. */
export async function editorHome(configFile: string, script: string): Promise<EditorHome> {
  const home = folderWith({
    [`CONFIG/${configFile}`]: recipe("docs/editor.md", path.basename(configFile)),
    [script]: recipe("docs/editor.md", script),
  });
  fs.symlinkSync(TRLC, path.join(home, "trlc"));
  const env = {
    PATH: `${home}${path.delimiter}${process.env.PATH ?? ""}`,
    ...Object.fromEntries(
      ["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, path.join(home, kind)]),
    ),
  };
  async function run(cwd: string, ...command: string[]): Promise<string> {
    const { status, stdout, stderr } = await runProgram(cwd, command, env);
    assert.equal(status, 0, `${command.join(" ")}: ${stderr}`);
    return stdout;
  }
  await run(path.join(ROOT, "grammar"), "sh", "-e", path.join(home, script));
  return { config: path.join(home, "CONFIG"), run };
}
