import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { ask } from "../../src/daemon/client.ts";
import { NEEDS_POSIX } from "../support/platform.ts";
import { isRunning, until } from "./sandbox.ts";
import { Toy } from "./toy.ts";

describe("the daemon's life", { concurrency: 6 }, () => {
  test("it listens on a Unix socket in a private folder, and leaves nothing when it stops", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    const { pid } = await toy.self();
    assert.ok(fs.lstatSync(toy.daemon.address.socket).isSocket());
    assert.equal(fs.statSync(toy.sockets).mode & 0o777, 0o700);
    await toy.ask("stop");
    await until("its end", () => !isRunning(pid));
    assert.deepEqual(toy.socketFiles(), []);
  });

  test("a folder that others can write to is refused, and so is a link", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    fs.chmodSync(toy.sockets, 0o770);
    assert.match((await toy.client(["echo"])).reason, /is not safe .* other users have access/);
    fs.chmodSync(toy.sockets, 0o700);
    fs.renameSync(toy.sockets, toy.path("../elsewhere"));
    fs.symlinkSync(toy.path("../elsewhere"), toy.sockets);
    assert.match((await toy.client(["echo"])).reason, /is not safe .* symbolic link/);
    assert.deepEqual(toy.socketFiles(), []);
  });

  test(
    "a subfolder and a link lead to the same daemon, and another worktree does not, however long",
    NEEDS_POSIX,
    async (t) => {
      const toy = new Toy(t);
      const deep = `../${"long-name/".repeat(30)}`;
      for (const name of ["sub/x", `${deep}a/.git`, `${deep}b/.git`]) toy.write(name, "");
      fs.symlinkSync(toy.project, toy.path("../link"));
      const ids = [];
      for (const cwd of [".", "sub", "../link/sub", `${deep}a`, `${deep}b`]) {
        ids.push((await toy.answer(["self"], { cwd })).pid);
      }
      assert.deepEqual(ids.slice(1, 3), [ids[0], ids[0]]);
      assert.equal(new Set(ids).size, 3);
    },
  );

  test("two installs share no daemon, and after an upgrade the old one leaves", async (t) => {
    const toy = new Toy(t);
    const other = path.join(toy.base, "other");
    toy.build(other);
    const first = await toy.answer(["self"]);
    const second = await toy.answer(["self"], {}, other);
    fs.rmSync(toy.dist, { recursive: true });
    toy.build(toy.dist);
    const upgraded = await toy.answer(["self"]);
    assert.equal(new Set([first.pid, second.pid, upgraded.pid]).size, 3);
    await until("the old one to leave", () => !isRunning(first.pid));
    assert.ok(isRunning(second.pid));
  });

  test("twenty clients that start at once are answered by one daemon", async (t) => {
    const toy = new Toy(t);
    const answers = await Promise.all(Array.from({ length: 20 }, () => toy.answer(["self"])));
    assert.deepEqual([...new Set(answers.map(({ pid }) => pid))], toy.daemonIds());
    assert.deepEqual(toy.socketFiles(".lock"), []);
  });

  test("of daemons that start at once over a stale socket, without the lock, one remains", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    const { pid } = await toy.self();
    process.kill(pid, "SIGKILL");
    await until("its end", () => !isRunning(pid));
    const start = () => toy.spawn(process.execPath, [toy.daemon.entry, JSON.stringify(toy.daemon)]).child;
    const rivals = Array.from({ length: 5 }, start);
    const running = () => rivals.filter(({ exitCode }) => exitCode === null);
    await until("all but one to leave", () => running().length <= 1);
    assert.equal((await toy.self()).pid, running()[0]?.pid);
  });

  test("a stale socket and a stale lock are recovered from", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    const { lock, socket } = toy.daemon.address;
    let { pid } = await toy.self();
    for (const holder of [String(pid), "", String(process.pid)]) {
      process.kill(pid, "SIGKILL");
      await until("its end", () => !isRunning(pid));
      assert.ok(fs.existsSync(socket));
      fs.writeFileSync(lock, holder);
      // A lock in the name of a running process is stale only by its age.
      if (holder === String(process.pid)) fs.utimesSync(lock, 0, 0);
      const successor = await toy.self();
      assert.notEqual(successor.pid, pid);
      pid = successor.pid;
    }
  });

  test("a daemon whose socket was replaced leaves, and its successor stays within reach", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    const old = await toy.self();
    process.kill(old.pid, "SIGSTOP");
    fs.rmSync(toy.daemon.address.socket);
    const successor = await toy.self();
    process.kill(old.pid, "SIGCONT");
    await until("the old one to leave", () => !isRunning(old.pid));
    assert.equal((await toy.self()).pid, successor.pid);
    assert.deepEqual(toy.daemonIds(), [successor.pid]);
    fs.rmSync(toy.daemon.address.socket);
    await until("the successor to leave", () => !isRunning(successor.pid));
  });

  test("a daemon that is killed during a request gives no answer", async (t) => {
    const { pid, response } = await new Toy(t).subscribe();
    process.kill(pid, "SIGKILL");
    assert.deepEqual(await response, { answered: false, cause: "failed", reason: "the daemon closed the connection" });
  });

  test("a frozen daemon is given up, during a request and before one", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    const { pid, response } = await toy.subscribe();
    process.kill(pid, "SIGSTOP");
    const frozen = { answered: false, cause: "frozen", reason: "the daemon does not respond" };
    assert.deepEqual(await Promise.all([response, toy.ask("echo", "x".repeat(5_000_000))]), [frozen, frozen]);
  });

  test("a daemon whose main thread is busy for longer than a client waits is not taken for dead", async (t) => {
    assert.deepEqual(await new Toy(t).ask("block", 6_000), { answered: true, answer: "done" });
  });

  test("it holds no stream, folder or git variable of the client that started it", async (t) => {
    const toy = new Toy(t);
    const env = { GIT_INDEX_FILE: "index.lock", GIT_DIR: ".git", PRE_COMMIT: "1", TRLC_CACHE_DIR: "store" };
    const daemon = await toy.answer(["self"], { env });
    assert.ok(isRunning(daemon.pid));
    assert.equal(daemon.cwd, toy.sockets);
    const inherited = Object.entries(daemon.env).filter(([name]) => name in env);
    assert.deepEqual(inherited, [["TRLC_CACHE_DIR", toy.path("store")]]);
  });

  test("with CI set none is started but a running one is used, and with TRLC_NO_DAEMON none is", async (t) => {
    const toy = new Toy(t);
    assert.equal((await toy.client(["echo"], { env: { CI: "true" } })).cause, "absent");
    assert.deepEqual(toy.socketFiles(), []);
    await toy.self();
    assert.equal((await toy.client(["echo", "a"], { env: { CI: "true" } })).answer, "a");
    assert.equal((await toy.client(["echo", "a"], { env: { TRLC_NO_DAEMON: "1" } })).cause, "absent");
  });

  test("it leaves when idle, but not while it has a subscriber", NEEDS_POSIX, async (t) => {
    const toy = new Toy(t);
    toy.spawn(process.execPath, [toy.daemon.entry, JSON.stringify(toy.daemon)], { env: { TOY_IDLE_MS: "1500" } });
    await until("the socket", () => fs.existsSync(toy.daemon.address.socket));
    const leave = new AbortController();
    const { pid } = await toy.subscribe(leave.signal);
    await sleep(3_000);
    assert.ok(isRunning(pid));
    leave.abort();
    await until("its end", () => !isRunning(pid));
    assert.deepEqual(toy.socketFiles(), []);
  });

  test("it leaves when its worktree is deleted", async (t) => {
    const toy = new Toy(t);
    const { pid } = await toy.subscribe();
    fs.rmSync(toy.project, { recursive: true });
    await until("its end", () => !isRunning(pid));
    assert.deepEqual(toy.socketFiles(), []);
  });

  test("an exception outside any request is logged, and gives no answer", async (t) => {
    const toy = new Toy(t);
    assert.equal((await toy.ask("crash")).answered, false);
    assert.match(fs.readFileSync(toy.daemon.address.log, "utf8"), /outside any request/);
    assert.deepEqual(await toy.ask("echo", 1), { answered: true, answer: 1 });
  });

  test("a daemon that cannot start gives no answer", async (t) => {
    const toy = new Toy(t);
    fs.writeFileSync(toy.daemon.entry, "process.exit(1)");
    assert.match(JSON.stringify(await ask(toy.daemon, { command: "echo", body: 1 }, 60_000)), /ended as it started/);
    assert.deepEqual(toy.socketFiles(), []);
  });
});
