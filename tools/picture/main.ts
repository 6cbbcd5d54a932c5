// Makes docs/watch.svg: runs `trlc watch` on the example in tmux, saves a slip in the model, and draws the screen.

import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { svgOf } from "./svg.ts";

const COLUMNS = 100;
const ROWS = 27;
// The first verification starts Z3 with nothing cached, perhaps on a busy machine.
const PATIENCE_MS = 60_000;

const root = path.resolve(import.meta.dirname, "../..");
const command = path.join(root, "dist/trlc.cjs");
const work = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-"));
const project = path.join(work, "brakes");
const env = { ...process.env, TRLC_CACHE_DIR: path.join(work, "cache"), XDG_RUNTIME_DIR: work, NO_COLOR: undefined };

function tmux(...args: string[]): string {
  const own = ["-u", "-f", os.devNull, "-S", path.join(work, "tmux")];
  return execFileSync("tmux", [...own, ...args], { cwd: project, env, encoding: "utf8" });
}

async function waitFor(pattern: RegExp): Promise<void> {
  const deadline = Date.now() + PATIENCE_MS;
  for (let screen; !pattern.test((screen = tmux("capture-pane", "-p"))); await sleep(100)) {
    if (Date.now() > deadline) throw new Error(`the screen never matched ${pattern}:\n${screen}`);
  }
}

function save(file: string, from: string, to: string): void {
  const text = fs.readFileSync(path.join(project, file), "utf8");
  fs.writeFileSync(path.join(project, file), text.replace(from, to));
}

fs.cpSync(path.join(root, "examples/brakes"), project, { recursive: true });
tmux("new-session", "-d", "-x", `${COLUMNS}`, "-y", `${ROWS}`, process.execPath, command, "watch");
try {
  await waitFor(/no issues/i);
  save("requirements/software.trlc", "period_ms    = 10", "period_ms    = 40");
  await waitFor(/two cycles/);
  save("model/design.rsl", "period_ms > 0, fatal", "period_ms >= 0, fatal");
  await waitFor(/vcg-div-by-zero/);
  const rows = tmux("capture-pane", "-p", "-e").trimEnd().split("\n");
  fs.writeFileSync(path.join(root, "docs/watch.svg"), svgOf(rows, COLUMNS));
} finally {
  tmux("kill-server");
  execFileSync(process.execPath, [command, "daemon", "stop"], { cwd: project, env });
  fs.rmSync(work, { recursive: true });
}
