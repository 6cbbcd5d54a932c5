// Builds the .vsix, and uses it in the real editor. With TRLC_SCREENSHOT=docs/vscode.png it also makes that picture.
// The tests share one window, and each goes on from the one before.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { recipe, ROOT } from "../../../test/docs/pages.ts";
import { folderWith, runProgram, TRLC, trlc } from "../../../test/support/command.ts";
import { openWorkbench, PATIENCE_MS } from "./workbench.ts";

const scratch = folderWith({
  "brakes/node_modules/trlc/package.json": '{ "bin": { "trlc": "own.cjs" } }',
  "brakes/node_modules/trlc/own.cjs": `require("fs").writeFileSync(__dirname + "/pid", String(process.pid));
    require(${JSON.stringify(TRLC)});`,
  "brakes/.vscode/settings.json": '{ "files.exclude": { "node_modules": true, ".vscode": true } }',
  // Only Z3 finds the number for which this divides by zero.
  "brakes/square.rsl": 'package Square\ntype T { a Integer }\nchecks T { 10000 / (a * a - 1522756) > 1, "m" }',
  "brakes/requirements/notes.trlc.md": "# Notes\n",
});
const folder = path.join(scratch, "brakes");
fs.cpSync(path.join(ROOT, "examples/brakes"), folder, { recursive: true });
const read = (file: string): string => fs.readFileSync(path.join(folder, file), "utf8");
const PID_FILE = "node_modules/trlc/pid";

const vsix = path.join(scratch, "trlc.vsix");
const packed = await runProgram(ROOT, [process.execPath, "editors/vscode/scripts/package.js", vsix]);
assert.equal(packed.status, 0, packed.stderr);
const { page, see, go, close } = await openWorkbench(
  vsix,
  folder,
  JSON.parse(recipe("docs/editor.md", "settings.json")),
);
const { keyboard } = page;
after(close);

const STATUS = ".statusbar-item";
const LINE = ".editor-instance .view-line";

// A state may last too short a time to be waited for, so all that the status bar shows is recorded.
const statusTexts = new Set<string>();
await page.exposeFunction("recordStatus", (text: string) => statusTexts.add(text.trim()));
await page.evaluate(`new MutationObserver(() => recordStatus(document.getElementById("trlc.trlc.status")?.textContent ?? ""))
  .observe(document.body, { subtree: true, childList: true, characterData: true })`);

async function until(what: string, holds: () => boolean | Promise<boolean>): Promise<void> {
  for (const end = Date.now() + PATIENCE_MS; !(await holds()); await setTimeout(50)) {
    assert.ok(Date.now() < end, `waited in vain for ${what}`);
  }
}

/** Opens a file, and puts the cursor where the `|` is in this piece of its saved text. */
async function goTo(file: string, around: string): Promise<void> {
  await go(path.basename(file));
  await see(".tab.active", path.basename(file));
  const start = read(file).indexOf(around.replace("|", ""));
  assert.ok(start >= 0, `${file} does not hold ${around}`);
  const lines = read(file)
    .slice(0, start + around.indexOf("|"))
    .split("\n");
  await go(`:${lines.length}:${(lines.at(-1)?.length ?? 0) + 1}`);
}

/** VS Code closes a bracket only once it has coloured the lines above, which it does when idle. So this tries again. */
async function typeBracket(pair: string, line: RegExp): Promise<void> {
  await until(pair, async () => {
    await keyboard.type(pair[0]);
    if ((await (await see(LINE, line)).innerText()).endsWith(pair)) return true;
    await keyboard.press("Backspace");
    await page.locator(LINE).filter({ hasText: line }).waitFor({ state: "hidden" });
    return false;
  });
}

/** Drops what a test has typed, even if the test has failed. */
async function revert(): Promise<void> {
  await go(">File: Revert File");
  await seeProblems(0, 0);
}

function seeProblems(errors: number, warnings: number): Promise<unknown> {
  return see('[id="status.problems"]', new RegExp(`^\\s*${errors}\\s+${warnings}\\s*$`));
}

async function colourOf(word: string): Promise<string> {
  const token = await see(`${LINE} > span > span`, new RegExp(`^\\s*${word}\\s*$`));
  return token.evaluate((element) => getComputedStyle(element).color);
}

test("the bundled Z3 finds an example, and the status item says that it is at work", async () => {
  await see(STATUS, "TRLC:");
  await seeProblems(0, 1);
  await see(STATUS, "TRLC: ready");
  assert.ok(statusTexts.has("TRLC: verifying"), [...statusTexts].join(", "));
  await go("square.rsl");
  await see(LINE, "Square");
  await keyboard.press("F8");
  await see(".marker-widget", /a\s=\s-?1234/);
  await go(">View: Close All Editors");
  fs.rmSync(path.join(folder, "square.rsl"));
  await seeProblems(0, 0);
});

test("colours come from the grammar, and from the server on top", async () => {
  await goTo("requirements/software.trlc", "|package");
  // The theme's colours for a keyword, a number and a literal. Only the server knows that `released` is a literal.
  const expected = { section: "rgb(86, 156, 214)", 1422: "rgb(181, 206, 168)", released: "rgb(79, 193, 255)" };
  for (const [word, colour] of Object.entries(expected))
    await until(word, async () => (await colourOf(word)) === colour);
});

test("a diagnostic appears while typing, and a comment takes it away", async (t) => {
  t.after(revert);
  await goTo("requirements/software.trlc", "1422|");
  await keyboard.type("\nperiod = 1");
  await seeProblems(1, 0);
  await page.locator(".squiggly-error").first().waitFor();
  await keyboard.press("Control+/");
  await see(LINE, /^\s+\/\/\speriod/);
  await seeProblems(0, 0);
});

test("the verifier shows an example, and a quick fix allows it", async (t) => {
  t.after(revert);
  await goTo("model/design.rsl", "period_ms > 0, |fatal ");
  for (let left = "fatal ".length; left > 0; left--) await keyboard.press("Delete");
  await seeProblems(0, 1);
  await keyboard.press("F8");
  await see(".marker-widget", /period_ms\s=\s0/);
  await see(STATUS, "TRLC: ready");
  if (process.env.TRLC_SCREENSHOT !== undefined) await page.screenshot({ path: process.env.TRLC_SCREENSHOT });
  await keyboard.press("Escape");

  await keyboard.press("Control+.");
  await see(".action-widget .focused", "Allow vcg-div-by-zero");
  await keyboard.press("Enter");
  await see(LINE, "trlc-allow");
  await seeProblems(0, 0);
});

test("braces close and indent, and completion offers objects with their text", async (t) => {
  t.after(revert);
  await goTo("requirements/software.trlc", 'section "Control" {|');
  await keyboard.type("\nDesign.Monitor Extra ");
  await typeBracket("{}", /Extra\s\{/);
  await keyboard.type("\nrefines = ");
  await typeBracket("[]", /refines\s=\s\[\]?$/);
  await see(".suggest-widget .monaco-list-row", /Brakes\.Build_Pressure.*shall/);
  await keyboard.type("Build");
  await see(".suggest-widget .focused", "Brakes.Build_Pressure");
  await keyboard.press("Enter");
  const line = await see(LINE, /^\s+refines\s=\s\[Brakes\.Build_Pressure\]$/);
  const heading = await see(LINE, "Extra");
  assert.ok((await line.innerText()).search(/\S/) > (await heading.innerText()).search(/\S/));
});

test("the count above an object opens its tree", async () => {
  await goTo("requirements/software.trlc", "|package");
  await (await see(".codelens-decoration a", /referred.to.by.[1-9]/)).click();
  await see(".call-hierarchy .monaco-list-row", "Watch_Pump");
  await keyboard.press("Escape");
});

test("a rename changes every file", async () => {
  await goTo("requirements/software.trlc", "Brakes.Build_|Pressure");
  await keyboard.press("F2");
  await page.locator(".rename-box input:focus").fill("Raise_Pressure");
  await keyboard.press("Enter");
  const files = ["requirements/software.trlc", "requirements/system.trlc"];
  await until("the renamed files", () => files.every((file) => read(file).includes("Raise_Pressure")));
  await until("a clean check", async () => (await trlc(folder)).status === 0);
});

test("saving formats the file and applies the safe fixes", async () => {
  await goTo("model/safety.rsl", "import Base|");
  await keyboard.insertText("\nfinal   type Top{}type Leaf extends Top{}");
  await keyboard.press("Control+s");
  await until("the saved file", () => read("model/safety.rsl").includes("Leaf"));
  assert.match(read("model/safety.rsl"), /^final type Top \{\s*\}\n\nfinal type Leaf extends Top \{/m);
  assert.equal((await trlc(folder, "fmt --check model/safety.rsl")).status, 0);
});

test("a Markdown file stays Markdown, and is checked", async (t) => {
  t.after(revert);
  await goTo("requirements/notes.trlc.md", "# Notes\n|");
  await page.locator('.editor-actions [aria-label^="Open Preview"]').waitFor();
  await keyboard.insertText("import Nowhere\n");
  await seeProblems(1, 0);
});

test("the project's own trlc runs only once the workspace is trusted", async () => {
  assert.equal(fs.existsSync(path.join(folder, PID_FILE)), false);
  await go(">Workspaces: Manage Workspace Trust");
  await (await see(".workspace-trust-editor .monaco-button", /^Trust/)).click();
  await see(".workspace-trust-editor", "You trust this folder");
  await page.locator(".monaco-modal-editor-block .codicon-close").first().click();
  await until("the project's server", () => fs.existsSync(path.join(folder, PID_FILE)) && read(PID_FILE) !== "");
  await see(STATUS, "TRLC: ready");
});

test("the status item shows a server that has stopped, and restarts it", async () => {
  const before = read(PID_FILE);
  process.kill(Number(before));
  await (await see(STATUS, "TRLC: stopped")).click();
  await see(STATUS, "TRLC: ready");
  assert.notEqual(read(PID_FILE), before);
});

test("a setting that names no program is reported", async () => {
  fs.writeFileSync(path.join(folder, ".vscode/settings.json"), '{ "trlc.server.path": "tools/missing" }');
  await see(".notification-list-item", /not checked: the setting trlc\.server\.path names/);
  await see(STATUS, "TRLC: stopped");
});
