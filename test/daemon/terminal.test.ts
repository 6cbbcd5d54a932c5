import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { describe, test, type TestContext } from "node:test";
import { IS_WINDOWS } from "../support/platform.ts";
import { isRunning, MODEL, objectFile, Sandbox, TRLC, until } from "./sandbox.ts";

const hasTmux = !IS_WINDOWS && spawnSync("tmux", ["-V"]).status === 0;

/** A shell in a tmux server of its own, 80 by 24, in which `trlc watch` has been started. */
function open(t: TestContext, files: Record<string, string>, flags = "--no-verify") {
  let tmux: ((...args: string[]) => string) | undefined = undefined;
  t.after(() => tmux?.("kill-server"));
  const box = new Sandbox(t, files);
  const options = { cwd: box.project, env: { ...box.env, PS1: "$ " }, encoding: "utf8" } as const;
  const server = ["-u", "-f", "/dev/null", "-S", path.join(box.base, "tmux")];
  const run = (tmux = (...args) => execFileSync("tmux", [...server, ...args], options));
  box.write("../watch.sh", `echo $$ > ../pid; exec "${process.execPath}" "${TRLC}" watch ${flags}`);
  run("new-session", "-d", "-x", "80", "-y", "24", "env", "PS1=$ ", "sh");
  const type = (line: string): string => run("send-keys", line, "Enter");
  type("stty -g > ../before; sh ../watch.sh");

  const screen = (): string => run("capture-pane", "-p");
  const shows = (pattern: RegExp): Promise<string[]> =>
    until(
      () => `${pattern} on:\n${screen()}`,
      () =>
        [screen()]
          .find((text) => pattern.test(text))
          ?.split("\n")
          .slice(0, -1),
    );
  const pid = (): number => Number(fs.readFileSync(box.path("../pid"), "utf8"));

  async function isAsItWas(status: number): Promise<void> {
    await shows(/sh \.\.\/watch\.sh/);
    type('echo "status $?"; stty -g | cmp - ../before && echo same | tr a-z A-Z');
    await shows(new RegExp(`status ${status}\nSAME`));
    assert.equal(run("display", "-p", "#{alternate_on} #{cursor_flag} #{wrap_flag}"), "0 1 1\n");
  }
  return { box, run, type, shows, pid, isAsItWas };
}

const manyErrors = `package P\n${Array.from({ length: 60 }, (_, n) => `T o${n} { n = 10 }\n`).join("")}`;

describe("trlc watch on a terminal", { skip: !hasTmux, concurrency: 3 }, () => {
  test("the first error and the summary stay in view at any size, in colour", async (t) => {
    const lint = "final type A { }\ntype B extends A { }\n";
    const { run, shows } = open(t, { "m.rsl": MODEL + lint, "a.trlc": manyErrors });
    const rows = await shows(/60 errors/);
    assert.match(rows[2], /^\.\/a\.trlc:2:\d+: check error: too big \(P\.o0\)$/);
    assert.deepEqual(rows.slice(-3), [
      "… 56 more",
      "60 errors, 1 warning in 1 model and 1 requirement file",
      "q quit   r recheck   ↑ ↓ scroll   Home End   / filter",
    ]);
    assert.match(run("capture-pane", "-pe").replaceAll("\x1b", ""), /\[31m(\[49m)?60 errors/);

    for (const [columns, height, end] of [
      [40, 12, /^60 errors, 1 warning in 1 model and 1 r…\nq quit.*\n$/m],
      [24, 3, /^60 errors, 1 warning in…\n$/m],
      [120, 50, /… 49 more\n60 errors.*\nq quit.*\n$/],
    ] as const) {
      run("resize-window", "-x", String(columns), "-y", String(height));
      const resized = await shows(end);
      assert.equal(resized.length, height);
      assert.match(resized[height < 10 ? 0 : 2], /^\.\/a\.trlc:2:/);
    }

    run("send-keys", ...Array.from({ length: 8 }, () => "PageDown"));
    await shows(/clarify_final/);
    run("send-keys", ...Array.from({ length: 8 }, () => "PageUp"));
    await shows(/a\.trlc:2:/);
  });

  test("it says what changed and what was fixed, rechecks on r and ends on q", async (t) => {
    const { box, run, shows, isAsItWas } = open(t, { "m.rsl": MODEL, "a.trlc": objectFile("a", 10) });
    await shows(/1 error in/);
    box.write("a.tmp", objectFile("a", 1));
    fs.renameSync(box.path("a.tmp"), box.path("a.trlc"));
    const rows = await shows(/No issues in/);
    assert.match(rows[0], /^trlc watch {2}\d\d:\d\d:\d\d {2}[\d.]+ m?s {2}Changed \.\/a\.trlc$/);
    assert.match(rows[21], /^Fixed \.\/a\.trlc:2:\d+: too big \(P\.a\)$/);
    run("send-keys", "r");
    await shows(/Checked everything/);
    run("send-keys", "q");
    await shows(/watch\.sh\nNo issues in 1 model and 1 requirement file\n/);
    await isAsItWas(0);
  });

  test("it lists by line, goes to either end, and filters on /", async (t) => {
    const { run, shows } = open(t, { "m.rsl": MODEL, "a.trlc": manyErrors }, "--no-verify --brief");
    const lines = (rows: string[]): number[] =>
      rows.flatMap((row) => /^\.\/a\.trlc:(\d+)/.exec(row)?.[1] ?? []).map(Number);
    assert.deepEqual(lines(await shows(/60 errors/)).slice(0, 12), [2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13]);
    run("send-keys", "End");
    assert.doesNotMatch((await shows(/\(P\.o59\)/)).join("\n"), /more/);
    run("send-keys", "Home");
    await shows(/\(P\.o0\)/);

    run("send-keys", "/", "q", "BSpace", "p.O5", "Enter");
    assert.deepEqual(lines(await shows(/\/p\.O5 +11 shown.*\nq quit/)).slice(0, 3), [7, 52, 53]);
    run("send-keys", "Escape");
    await shows(/\(P\.o0\)[^]*60 errors.*\nq quit/);
  });

  test("it shows the verifier's progress, and gives no verdict before its end", async (t) => {
    const type = (n: number): string => `type T${n} { x Integer }\nchecks T${n} { 1 / (x * x - ${n}) != 2, "m" }\n`;
    const model = `package P\n${Array.from({ length: 300 }, (_, n) => type(n)).join("")}`;
    const { run, shows, isAsItWas } = open(t, { "m.rsl": model }, "");
    await shows(/No issues so far in 1 model.*\nverifying \d+ of 300/);
    run("send-keys", "C-c");
    await isAsItWas(130);
  });

  test("a signal, and Ctrl-Z, give the terminal back", async (t) => {
    const { run, type, shows, pid, isAsItWas } = open(t, { "m.rsl": MODEL }, "--no-verify --no-daemon");
    await shows(/No issues/);
    run("send-keys", "C-z");
    await shows(/Stopped/);
    assert.equal(run("display", "-p", "#{alternate_on} #{cursor_flag}"), "0 1\n");
    type("fg");
    await shows(/No issues/);
    process.kill(pid(), "SIGTERM");
    await isAsItWas(143);
  });

  test("it ends when the terminal is closed", async (t) => {
    const { run, shows, pid } = open(t, { "m.rsl": MODEL }, "--no-verify --no-daemon");
    await shows(/No issues/);
    run("new-window", "sh", ";", "kill-window", "-t", ":0");
    await until("its end", () => !isRunning(pid()));
  });
});
