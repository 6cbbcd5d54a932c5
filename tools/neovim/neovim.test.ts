// Runs the set-up of docs/editor.md in headless Neovim 0.7. It also needs tree-sitter-cli and a C compiler.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { recipe, ROOT } from "../../test/docs/pages.ts";
import { MARKDOWN, PLANT } from "../../test/lsp/fixture.ts";
import { folderWith, runProgram, trlc } from "../../test/support/command.ts";

const { bin } = JSON.parse(fs.readFileSync(path.join(ROOT, "package.json"), "utf8"));

test("Neovim shows diagnostics and colours, fixes, completes, jumps and renames", async () => {
  const files = { ...PLANT, "yard.trlc.md": MARKDOWN };
  const project = folderWith(files);
  const home = folderWith(
    Object.fromEntries(["init.lua", "colours.sh", "colours.lua"].map((name) => [name, recipe("docs/editor.md", name)])),
  );
  const atHome = (name: string): string => path.join(home, name);
  fs.symlinkSync(path.join(ROOT, bin.trlc), atHome("trlc"));
  fs.cpSync(path.join(ROOT, "grammar"), atHome("grammar"), { recursive: true });
  const env = {
    PATH: `${home}${path.delimiter}${process.env.PATH}`,
    COLOURS: atHome("colours.lua"),
    ...Object.fromEntries(["CONFIG", "DATA", "CACHE", "STATE"].map((kind) => [`XDG_${kind}_HOME`, atHome(kind)])),
  };
  const run = async (cwd: string, ...command: string[]): Promise<string> => {
    const { status, stdout, stderr } = await runProgram(cwd, command, env);
    assert.equal(status, 0, `${command[0]}: ${stderr}`);
    return stdout;
  };

  await run(atHome("grammar"), "tree-sitter", "generate", "--abi", "14");
  await run(atHome("grammar"), "sh", "-e", atHome("colours.sh"));
  const session = path.join(import.meta.dirname, "session.lua");
  const printed = await run(project, "nvim", "--headless", "-n", "-u", atHome("init.lua"), "-S", session);
  assert.deepEqual(JSON.parse(printed), {
    typed: ["0: too slow"],
    undone: [],
    misspelled: ["boilr: there is no object 'boilr' in package Pumps; did you mean 'boiler'?"],
    fixed: [],
    completions: ["low", "high"],
    colours: ["keyword", "type", "property", "number"],
    definition: "Pump boiler {",
  });

  for (const [name, text] of Object.entries(files)) {
    assert.equal(fs.readFileSync(path.join(project, name), "utf8"), text.replace(/(?<!a )boiler/g, "kettle"));
  }
  const { status, stdout } = await trlc(project);
  assert.equal(status, 0, stdout);
});
