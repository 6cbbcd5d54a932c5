// Runs VS Code as code-server, with a .vsix installed, and drives it through Chromium. Both must be on the PATH.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { chromium, type Locator, type Page } from "playwright-core";
import { ENVIRONMENT, folderWith } from "../../../test/support/command.ts";

// Only what never appears takes this long.
export const PATIENCE_MS = 90_000;

const QUIET_BROWSER = [
  "--disable-gpu",
  "--disable-quic",
  "--disable-background-networking",
  "--disable-component-update",
];

const QUIET_EDITOR = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.reduceMotion": "on",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
  "chat.disableAIFeatures": true,
  "editor.stickyScroll.enabled": false,
  "editor.minimap.enabled": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
};

export interface Workbench {
  readonly page: Page;
  /** Waits until an element that matches the selector shows the text. */
  readonly see: (selector: string, text: string | RegExp) => Promise<Locator>;
  /** Types into the box that opens a file, runs a command after `>`, or goes to `:LINE:COLUMN`. */
  readonly go: (typed: string) => Promise<void>;
  readonly close: () => Promise<void>;
}

/** The folder starts out untrusted. */
export async function openWorkbench(vsix: string, folder: string, settings: object): Promise<Workbench> {
  const home = folderWith({ "user/User/settings.json": JSON.stringify({ ...QUIET_EDITOR, ...settings }) });
  const program = onPath("code-server");
  const env = {
    ...ENVIRONMENT,
    // code-server needs the Node that lies beside it.
    PATH: `${path.dirname(program)}${path.delimiter}${process.env.PATH ?? ""}`,
    FORCE_COLOR: undefined,
    EXTENSIONS_GALLERY: "{}",
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
  };
  const homes = ["--user-data-dir", path.join(home, "user"), "--extensions-dir", path.join(home, "extensions")];
  await promisify(execFile)(program, [...homes, "--install-extension", vsix], { env });

  const flags = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy";
  const server = spawn(program, [...homes, ...flags.split(" ")], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(server, "exit");
  const stopServer = (): void => {
    // The server leads a process group, which holds the extension host and the language server too.
    if (server.pid !== undefined && server.exitCode === null && server.signalCode === null)
      process.kill(-server.pid, "SIGKILL");
  };
  process.once("exit", stopServer);
  for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => process.exit(1));
  const address = await new Promise<string>((resolve, reject) => {
    let log = "";
    server.stdout.on("data", (chunk: Buffer) => {
      const found = /http:\/\/127\.0\.0\.1:\d+\//.exec((log += chunk.toString()));
      if (found !== null) resolve(found[0]);
    });
    ended.then(() => reject(new Error(`code-server ended:\n${log}`)), reject);
  });

  const browser = await chromium.launch({ executablePath: onPath("chromium"), args: QUIET_BROWSER });
  const page = await browser.newPage({ viewport: { width: 1100, height: 600 } });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${address}?folder=${encodeURIComponent(folder)}`);

  async function see(selector: string, text: string | RegExp): Promise<Locator> {
    const found = page.locator(selector).filter({ hasText: text, visible: true }).first();
    await found.waitFor();
    return found;
  }

  async function go(typed: string): Promise<void> {
    await page.keyboard.press("F1");
    const input = page.locator(".quick-input-box input");
    await input.fill(typed);
    await see(".quick-input-list .focused", typed.startsWith(":") ? /line \d/i : typed.replace(/^>/, ""));
    await page.keyboard.press("Enter");
    await input.waitFor({ state: "hidden" });
    // VS Code notices in a timer that the box has lost the focus. A key can overtake that timer, and then goes to the box.
    await page.evaluate("new Promise((resolve) => setTimeout(resolve))");
  }

  async function close(): Promise<void> {
    await browser.close();
    stopServer();
    await ended;
  }
  return { page, see, go, close };
}

function onPath(name: string): string {
  const candidates = (process.env.PATH ?? "").split(path.delimiter).map((folder) => path.join(folder, name));
  const found = candidates.find((file) => fs.existsSync(file));
  if (found === undefined) throw new Error(`${name} is not on the PATH`);
  return found;
}
