import assert from "node:assert/strict";
import { execFileSync, spawnSync } from "node:child_process";
import fs from "node:fs";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { IS_WINDOWS, NEEDS_LINUX, NEEDS_POSIX } from "../support/platform.ts";
import { MODEL, objectFile, Sandbox, TRLC, until, type JsonReport } from "./sandbox.ts";

const PROJECT = { "m.rsl": MODEL, "a.trlc": objectFile("a", 1), "b.trlc": objectFile("b", 2) };
const failing = ({ ok }: JsonReport): boolean => !ok;
const passing = ({ ok }: JsonReport): boolean => ok;

const division = (constant: number): string =>
  `package P\ntype T { x Integer y Integer }\nchecks T {\n  x > 1 and y > 1 and x < y, fatal "order"\n` +
  `  100 / (${constant} - x * y) > 0, "ratio"\n}\n`;

// A namespace of the test's own has a limit of its own, so that no other process runs short of watches.
const WITH_FEW_WATCHES = ["-Ur", "sh", "-c", 'echo 2 > /proc/sys/user/max_inotify_watches && exec "$@"', "sh"];
const canLimitWatches = spawnSync("unshare", [...WITH_FEW_WATCHES, "true"]).status === 0;

/** The inodes on which a process has inotify watches. */
function watchedInodes(pid: number): number[] {
  const texts = fs.readdirSync(`/proc/${pid}/fdinfo`).map((fd) => {
    const file = `/proc/${pid}/fdinfo/${fd}`;
    return fs.existsSync(file) ? fs.readFileSync(file, "utf8") : "";
  });
  return [...texts.join("").matchAll(/^inotify wd:\w+ ino:(\w+)/gm)].map(([, inode]) => parseInt(inode, 16));
}

describe("trlc watch", { concurrency: 3 }, () => {
  test("a save of one object parses one file and checks one object, in the daemon", async (t) => {
    const box = new Sandbox(t, PROJECT);
    await box.trlc(["daemon", "start"]);
    const watch = await box.watch();
    box.write("a.tmp", objectFile("a", 10));
    fs.renameSync(box.path("a.tmp"), box.path("a.trlc"));
    const report = await watch.report(failing);
    assert.deepEqual(report.work, { daemon: true, filesParsed: 1, objectsChecked: 1, solverCalls: 0 });
    const single = JSON.parse((await box.trlc(["--format", "json"])).stdout);
    assert.deepEqual({ ...report, work: null }, { ...single, work: null });

    box.write("notes.txt", "");
    fs.utimesSync(box.path("a.trlc"), new Date(), new Date());
    await sleep(300);
    assert.equal(watch.reports.length, 2);
  });

  test("a change that no event tells of is reported after the answer to a save", async (t) => {
    const box = new Sandbox(t, PROJECT);
    // A write through a hard link in a folder that is not watched gives no event.
    const link = box.path("../link");
    fs.linkSync(box.path("b.trlc"), link);
    const watch = await box.watch(["--no-daemon"]);
    fs.writeFileSync(link, objectFile("b", 20));
    box.write("a.trlc", objectFile("a", 10));
    const { requirementFiles } = await watch.report(({ errors }) => errors === 2);
    assert.equal(requirementFiles, 2);
  });

  test("a division by zero is found, cleared, and found again without the solver", async (t) => {
    const box = new Sandbox(t, { "m.rsl": "package P\n" });
    await box.trlc(["daemon", "start"]);
    const watch = await box.watch(["--verify"]);
    box.write("m.rsl", division(111));
    const first = await watch.report(({ warnings }) => warnings > 0);
    assert.equal(first.diagnostics[0].tag, "vcg-div-by-zero");
    assert.match(first.diagnostics[0].details ?? "", /x = 3\b.*y = 37\b/s);
    assert.ok(first.work.solverCalls > 0);
    assert.equal(watch.reports.at(-2)?.complete, false);

    box.write("m.rsl", division(113));
    await watch.report(({ warnings }) => warnings === 0);
    box.write("m.rsl", division(111));
    const again = await watch.report(({ warnings }) => warnings > 0);
    assert.deepEqual([again.diagnostics, again.work.solverCalls], [first.diagnostics, 0]);
  });

  test("a save while the verifier works is answered at once, and the work before it is dropped", async (t) => {
    const checks = Array.from({ length: 400 }, (_, n) => `1 / (${1000 + n} - x * y) != ${n + 2}, warning "${n}"`);
    const model = (lines: string[]): string =>
      `package P\ntype T { x Integer y Integer }\nchecks T {\n${lines.join("\n")}\n}\n`;
    const box = new Sandbox(t, { "m.rsl": model([...checks, 'x < 10, error "too big"']) });
    await box.trlc(["daemon", "start"]);
    const watch = box.start(["watch", "--format", "json"]);
    await until("an incomplete report", () => watch.reports.length > 0);
    box.write("a.trlc", "package P\nT a { x = 10 y = 1 }\n");
    await until("the check error", () => watch.reports.some(({ errors }) => errors === 1));
    box.write("m.rsl", model([]));
    await watch.report(passing);
    assert.ok(watch.reports.every(({ complete, warnings }) => !complete || warnings === 0));

    const figures = async () => JSON.parse((await box.trlc(["daemon", "status", "--format", "json"])).stdout).caches;
    await until("the solver to rest", async () => JSON.stringify(await figures()) === JSON.stringify(await figures()));
    box.write("m.rsl", model([...checks, 'x < 10, error "too big"']));
    await until("the check error", () => watch.reports.at(-1)?.errors === 1);
    assert.equal(watch.reports.at(-1)?.complete, false, "the verdicts were not worked out meanwhile");
  });

  test("a branch switch that changes 1,000 files gives a few reports", async (t) => {
    const box = new Sandbox(t, { "m.rsl": MODEL });
    const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"];
    const git = (...args: string[]) => execFileSync("git", [...identity, ...args], { cwd: box.project, env: box.env });
    git("init", "-qb", "start");
    for (const n of [10, 1]) {
      for (let file = 0; file < 1_000; file++) box.write(`d${file % 20}/${file}.trlc`, objectFile(`o${file}`, n));
      git("checkout", "-qb", `n${n}`);
      git("add", ".");
      git("commit", "-qm", "files");
    }
    const watch = await box.watch();
    await box.spawn("git", ["checkout", "-q", "n10"]).status;
    await watch.report(({ errors }) => errors === 1_000);
    assert.ok(watch.reports.length <= 12, `${watch.reports.length} reports`);
  });

  test("clients of one daemon keep their own flags and folders", async (t) => {
    const box = new Sandbox(t, { "m.rsl": MODEL, "sub/m.rsl": MODEL.replace("P", "Q"), "a.trlc": objectFile("a", 10) });
    await box.trlc(["daemon", "start"]);
    const clients = [await box.watch(["--skip-trlc-files"]), await box.watch(), await box.watch([], { cwd: "sub" })];
    const seen = clients.map(({ reports: [report] }) => [report.errors, report.requirementFiles, report.work.daemon]);
    assert.deepEqual(seen, [
      [0, 0, true],
      [1, 1, true],
      [0, 0, true],
    ]);
    assert.equal(box.daemonIds().length, 1);
  });

  for (const [way, args, env] of [
    ["--no-daemon", ["--no-daemon"], {}],
    ["TRLC_NO_DAEMON", [], { TRLC_NO_DAEMON: "1" }],
    ["CI", [], { CI: "true" }],
  ] as const) {
    test(`with ${way} it works in its own process`, async (t) => {
      const box = new Sandbox(t, PROJECT);
      const watch = await box.watch([...args], { env });
      // Node warns of a leak once a stream has more than ten listeners.
      for (let n = 0; n < 12; n++) {
        box.write("a.trlc", objectFile("a", n % 2 === 0 ? 10 : 1));
        assert.equal((await watch.report(n % 2 === 0 ? failing : passing)).work.daemon, false);
      }
      // Windows has no signals, and ends the process at once.
      watch.child.kill("SIGINT");
      assert.deepEqual([await watch.status, watch.stderr, box.socketFiles()], [IS_WINDOWS ? null : 130, "", []]);
    });
  }

  for (const signal of IS_WINDOWS ? ["SIGKILL"] : ["SIGKILL", "SIGSTOP"]) {
    test(`it goes on when the daemon gets ${signal}`, async (t) => {
      const box = new Sandbox(t, PROJECT);
      await box.trlc(["daemon", "start"]);
      const watch = await box.watch();
      process.kill(box.daemonIds()[0], signal);
      box.write("a.trlc", objectFile("a", 10));
      assert.equal((await watch.report(failing)).work.daemon, false);
      box.write("a.trlc", objectFile("a", 1));
      await watch.report(passing);
      assert.match(watch.stderr, /^trlc: note: .*; watching in this process\n$/);
    });
  }

  test("in a pipe it appends plain reports, and ends when the pipe is closed", async (t) => {
    const box = new Sandbox(t, PROJECT);
    const watch = box.start(["watch", "--brief", "--no-verify"]);
    await until("a report", () => watch.stdout.includes("no issues"));
    box.write("a.tmp", objectFile("a", 10));
    fs.renameSync(box.path("a.tmp"), box.path("a.trlc"));
    await until("another", () => watch.stdout.includes("1 error"));
    assert.equal(
      watch.stdout.replace(/\([\d.]+ m?s\)/, "(TIME)"),
      "Processed 1 model and 2 requirement files and found no issues\n\nChanged ./a.trlc (TIME)\n" +
        (await box.trlc(["--brief"])).stdout,
    );
    watch.child.stdout.destroy();
    box.write("a.trlc", objectFile("a", 1));
    assert.equal(await watch.status, 141);
  });

  test("a wrong path ends it at the start, and a configuration that breaks later is a failed report", async (t) => {
    const box = new Sandbox(t, PROJECT);
    const { status, stderr } = await box.trlc(["watch", "missing"]);
    assert.equal(status, 2);
    assert.match(stderr, /trlc: error: missing does not exist\n$/);

    const watch = await box.watch();
    box.write("trlc.toml", "unknown = 1\n");
    assert.match((await watch.report(failing)).diagnostics[0].message, /trlc\.toml:1.*unknown/);
    box.write("trlc.toml", 'exclude = ["b.trlc"]\n');
    await watch.report(({ ok, requirementFiles }) => ok && requirementFiles === 1);
  });

  test("it watches no folder in .git or node_modules unless named, and nothing with --poll", NEEDS_LINUX, async (t) => {
    const box = new Sandbox(t, { ...PROJECT, "node_modules/x/c.trlc": objectFile("c", 10), "sub/.git/objects/x": "" });
    // The top of .git is watched, as the index there tells which files are tracked.
    const folders = [".", "sub", "sub/.git/objects", "node_modules", "node_modules/x"];
    for (const [args, watched, files] of [
      [[], [".", "sub"], 2],
      [["--poll"], [], 2],
      [[".", "node_modules/x"], [".", "sub", "node_modules", "node_modules/x"], 3],
    ] as const) {
      const watch = await box.watch(["--no-daemon", ...args]);
      const current = (): string[] =>
        folders.filter((name) => watchedInodes(watch.child.pid ?? 0).includes(fs.statSync(box.path(name)).ino));
      await until("the watches", () => current().length >= watched.length);
      box.write("a.trlc", objectFile("a", 1) + "T");
      const report = await watch.report(({ diagnostics }) => diagnostics[0]?.file === "./a.trlc");
      assert.deepEqual([current(), report.requirementFiles], [watched, files]);
      box.write("a.trlc", objectFile("a", 1));
    }
  });

  test("told by chokidar's variable to poll, it says so and sees a save", NEEDS_POSIX, async (t) => {
    const box = new Sandbox(t, PROJECT);
    const args = [process.execPath, TRLC, "watch", "--format", "json", "--no-verify", "--no-daemon"];
    const watch = box.spawn("env", ["CHOKIDAR_USEPOLLING=1", ...args]);
    await until("the note", () => watch.stderr !== "");
    box.write("c.trlc", objectFile("c", 10));
    await watch.report(failing);
    assert.equal(watch.stderr, "trlc: note: CHOKIDAR_USEPOLLING is set; polling for changes instead\n");
  });

  test("at the limit on watches it says so once, and polls", { skip: !canLimitWatches }, async (t) => {
    const box = new Sandbox(t, { ...PROJECT, "c/x": "", "d/x": "", "e/x": "", "f/x": "" });
    const args = [process.execPath, TRLC, "watch", "--format", "json", "--no-verify", "--no-daemon"];
    const watch = box.spawn("unshare", [...WITH_FEW_WATCHES, ...args]);
    await until("the note", () => watch.stderr !== "");
    box.write("f/c.trlc", objectFile("c", 10));
    await watch.report(failing);
    assert.equal(
      watch.stderr,
      "trlc: note: the system's limit on file watches is reached; polling for changes instead\n",
    );
  });
});
