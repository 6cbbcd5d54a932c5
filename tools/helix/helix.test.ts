// Runs the set-up of docs/editor.md in Helix, inside tmux. It needs `hx`, `tmux` and a C compiler.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { MARKDOWN, PLANT } from "../../test/lsp/fixture.ts";
import { folderWith, trlc } from "../../test/support/command.ts";
import { editorHome } from "../editor-home.ts";

// Only what never appears takes this long.
const PATIENCE_MS = 90_000;

/** The test's theme gives each of these scopes a colour of its own, whose red part is its place in this list. */
const SCOPES = [
  "keyword",
  "type",
  "namespace",
  "variable.other.member",
  "constant.numeric",
  "string",
  "markup.heading",
];
const THEME = ['"ui.selection" = {}', ...SCOPES.map((scope, index) => `"${scope}" = "#0${index}ffff"`)].join("\n");
const coloured = (scope: string, text: string): string => `38;2;${SCOPES.indexOf(scope)};255;255m${text}`;

test("Helix shows colours and diagnostics, indents, completes, renames and formats", async (t) => {
  const project = folderWith({ ...PLANT, "yard.trlc.md": MARKDOWN, "trlc.toml": "" });
  const { config, run } = await editorHome("helix/languages.toml", "helix.sh");
  fs.mkdirSync(path.join(config, "helix/themes"));
  fs.writeFileSync(path.join(config, "helix/themes/test.toml"), THEME);
  fs.writeFileSync(path.join(config, "helix/config.toml"), 'theme = "test"\n[editor]\ntrue-color = true');

  const tmux = (...args: string[]): Promise<string> =>
    run(project, "tmux", "-f", "/dev/null", "-S", path.join(config, "tmux"), ...args);
  /** Waits for one of the texts, and returns it. */
  async function see(text: string | readonly string[], flags = "-p"): Promise<string> {
    for (const end = Date.now() + PATIENCE_MS; ; await setTimeout(50)) {
      const screen = await tmux("capture-pane", flags);
      const found = [text].flat().find((each) => screen.includes(each));
      if (found !== undefined) return found;
      assert.ok(Date.now() < end, `the screen does not show ${String(text)}:\n${screen}`);
    }
  }
  async function leaveInsertMode(): Promise<void> {
    await tmux("send-keys", "Escape");
    await see(" NOR ");
  }

  await tmux("new-session", "-d", "-x", "140", "-y", "40", "hx", "pumps.trlc");
  t.after(() => tmux("kill-server"));
  const words = ["section", "Valve", "Base", "rpm", "1200", '"Heats"'];
  for (const [index, word] of words.entries()) await see(coloured(SCOPES[index], word), "-ep");

  await tmux("send-keys", "/Pump boiler", "Enter", "o", "rpm = 0");
  await see("16    rpm = 0");
  await leaveInsertMode();
  await tmux("send-keys", "h");
  await see("too slow");
  await tmux("send-keys", "r9", "o", "qui");
  // Helix closes its menu for a moment when a later answer arrives, and Ctrl-N then types an "n".
  for (let tries = 0; tries < 5; tries++) {
    await see("quiet");
    await tmux("send-keys", "C-n");
    if ((await see(["17    quiet =", "17    quin"])).endsWith("=")) break;
    await tmux("send-keys", "BSpace", "C-x");
  }
  await tmux("send-keys", "Enter", "true ");
  await see("quiet = true");
  await leaveInsertMode();

  await tmux("send-keys", ":open yard.trlc.md", "Enter");
  await see(coloured("markup.heading", "### well"), "-ep");
  await tmux("send-keys", "/boiler", "Enter", " r");
  await see("rename-to:");
  await tmux("send-keys", "C-u", "kettle", "Enter");
  await see("Pumps.kettle");
  await tmux("send-keys", ":write-all", "Enter");

  const read = (name: string): string => fs.readFileSync(path.join(project, name), "utf8");
  const isSaved = (): boolean =>
    ["pumps.trlc", "site/site.trlc", "yard.trlc.md"].every((name) => /kettle/.test(read(name)));
  for (const end = Date.now() + PATIENCE_MS; !isSaved() && Date.now() < end;) await setTimeout(50);
  assert.match(read("pumps.trlc"), /^Pump kettle \{\n {4}rpm = 9\n {4}quiet = true\n/m);
  const { status, stdout } = await trlc(project);
  assert.equal(status, 0, stdout);
});
