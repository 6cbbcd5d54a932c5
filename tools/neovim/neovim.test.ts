// Runs the set-up of docs/editor.md in headless Neovim. It needs `nvim` 0.11 or later and a C compiler.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { MARKDOWN, PLANT } from "../../test/lsp/fixture.ts";
import { folderWith, trlc } from "../../test/support/command.ts";
import { editorHome } from "../editor-home.ts";

test("Neovim shows diagnostics, colours and folds, fixes, completes, jumps, renames and formats", async () => {
  const project = folderWith({ ...PLANT, "yard.trlc.md": MARKDOWN, "trlc.toml": "" });
  const { run } = await editorHome("nvim/init.lua", "neovim.sh");
  const session = path.join(import.meta.dirname, "session.lua");
  assert.deepEqual(JSON.parse(await run(project, "nvim", "--headless", "-n", "-S", session)), {
    typed: ["0: too slow"],
    undone: [],
    misspelled: ["boilr: there is no object 'boilr' in package Pumps; did you mean 'boiler'?"],
    fixed: [],
    completions: ["low", "high"],
    colours: ["keyword", "type", "property", "number"],
    semanticColour: "enumMember",
    foldLevels: [0, 1, 2],
    definition: "Pump boiler {",
    referrers: ["drain", "intake", "well"],
  });

  const read = (name: string): string => fs.readFileSync(path.join(project, name), "utf8");
  assert.equal(read("yard.trlc.md"), MARKDOWN.replace("boiler", "kettle"));
  assert.match(read("pumps.trlc"), /^Pump kettle \{\n {4}text = "Heats"$/m);
  assert.doesNotMatch(read("pumps.trlc"), /import Site/);
  const { status, stdout } = await trlc(project);
  assert.equal(status, 0, stdout);
});
