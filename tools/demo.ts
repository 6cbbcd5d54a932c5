// In a temporary repository, shows a save being verified again and a commit being refused. All times are measured.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { createInterface } from "node:readline";
import { type Place, Sandbox, TRLC } from "../test/support/git-sandbox.ts";

// Only there to end a hang.
const GIVE_UP_AFTER_MS = 120_000;

const model = (guard: string): string => `package Brakes

enum Asil { QM A B C D }

type Requirement {
  asil        Asil
  distance_mm Integer
  time_ms     Integer
}

checks Requirement {
  time_ms ${guard} 0, fatal "the time must be positive", time_ms
  distance_mm / time_ms < 70, "this is faster than the vehicle"
}
`;

const requirements = (asil: string): string => `package Brakes

Requirement Full_Stop {
  asil        = Asil.${asil}
  distance_mm = 40000
  time_ms     = 2900
}
`;

const colour = process.stdout.isTTY && !process.env.NO_COLOR;
const say = (text: string): void => console.log(colour ? `\n\x1b[1m${text}\x1b[0m` : `\n${text}`);
const show = (text: string): void => console.log(text.trim().replace(/^/gm, "    "));

async function timed(what: string, action: () => Promise<void>): Promise<void> {
  say(what);
  const start = performance.now();
  await action();
  console.log(`    (${Math.round(performance.now() - start)} ms)`);
}

async function showWatch(repo: Place, signal: AbortSignal): Promise<void> {
  const watch = spawn(process.execPath, [TRLC, "watch"], {
    cwd: repo.folder,
    env: repo.sandbox.environment,
    stdio: ["ignore", "pipe", "inherit"],
  });
  const ended = once(watch, "close");
  signal.addEventListener("abort", () => watch.kill());
  const lines = createInterface({ input: watch.stdout })[Symbol.asyncIterator]();

  /** Shows the next complete report, without those that came while the verifier was working. */
  async function report(expected: RegExp, guard?: string): Promise<void> {
    if (guard) repo.write({ "model.rsl": model(guard) });
    let text = "";
    while (!text.includes("Processed ")) {
      const line = await lines.next();
      assert.ok(!line.done, "trlc watch has ended");
      text = line.value.includes("still working") ? "" : `${text}${line.value}\n`;
    }
    show(text);
    assert.match(text, expected);
  }

  try {
    await timed("trlc watch starts the daemon and Z3, and checks and verifies the project", () => report(/no issues/));
    await timed("A save weakens the guard to time_ms >= 0", () => report(/vcg-div-by-zero/, ">="));
    await timed("Another save puts it back; the verdict is known already", () => report(/no issues/, ">"));
  } finally {
    watch.kill();
    await ended;
  }
}

async function showHook(repo: Place): Promise<void> {
  say("trlc hook install");
  show((await repo.trlc("hook", "install")).output.replaceAll(`${repo.folder}/`, ""));
  for (const [asil, status, what] of [
    ["Z", 1, "is refused"],
    ["D", 0, "goes in"],
  ] as const) {
    await repo.stage({ "brakes.trlc": requirements(asil) });
    await timed(`git commit with Asil.${asil} ${what}`, async () => {
      const commit = await repo.run("git", ["commit", "-m", `Raise the full stop to ASIL ${asil}`]);
      show(commit.stderr + commit.stdout);
      assert.equal(commit.status, status);
    });
  }
}

const sandbox = new Sandbox();
const interrupted = new AbortController();
// Handling the signal lets the clean-up below run.
process.on("SIGINT", () => interrupted.abort());
setTimeout(() => interrupted.abort(), GIVE_UP_AFTER_MS).unref();
try {
  if (colour) sandbox.environment.FORCE_COLOR = "1";
  const repo = await sandbox.repository("brakes", { "model.rsl": model(">"), "brakes.trlc": requirements("C") });
  say("model.rsl");
  show(model(">"));
  await showWatch(repo, interrupted.signal);
  await showHook(repo);
} catch (error) {
  console.error(interrupted.signal.aborted ? "The demo was interrupted." : error);
  process.exitCode = 1;
} finally {
  await sandbox.remove();
}
say("The daemon is stopped, and the repository is removed.");
