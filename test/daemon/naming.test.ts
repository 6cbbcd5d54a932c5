import assert from "node:assert/strict";
import fs from "node:fs";
import os from "node:os";
import { test } from "node:test";
import { whyFolderIsUnsafe } from "../../src/daemon/locate.ts";
import { addressOf, isNamedPipe, type Host } from "../../src/daemon/naming.ts";
import { NEEDS_POSIX } from "../support/platform.ts";

const linux = (env: Host["env"] = {}): Host => ({ platform: "linux", env, uid: 1000 });
const windows = (user: string): Host => ({
  platform: "win32",
  env: { LOCALAPPDATA: `C:\\Users\\${user}\\AppData\\Local` },
  uid: undefined,
});

test("the socket's name follows the worktree and the build, and nothing else", () => {
  const { socket } = addressOf("/w", "build", linux());
  assert.match(socket, /^\/tmp\/trlc-1000\/[0-9a-f]{16}\.sock$/);
  assert.equal(addressOf("/w", "build", linux({ PWD: "/w/sub" })).socket, socket);
  assert.notEqual(addressOf("/W", "build", linux()).socket, socket);
  assert.notEqual(addressOf("/w", "other", linux()).socket, socket);
  assert.notEqual(addressOf("/wb", "uild", linux()).socket, socket);
  assert.ok(!isNamedPipe(socket));
});

test("the runtime folder comes before the temporary one, and a relative one is passed by", () => {
  const folder = (env: Host["env"]): string => addressOf("/w", "b", linux(env)).folder;
  assert.equal(folder({ XDG_RUNTIME_DIR: "/run/user/1000", TMPDIR: "/t" }), "/run/user/1000/trlc-1000");
  assert.equal(folder({ XDG_RUNTIME_DIR: "run", TMPDIR: "/t/" }), "/t/trlc-1000");
  const macOS = "/var/folders/zz/zyxvpxvq6csfxvn_n0000000000000/T/";
  assert.equal(folder({ TMPDIR: macOS }), `${macOS}trlc-1000`);
});

test("no folder and no worktree makes a socket's path too long", () => {
  for (let length = 0; length < 120; length++) {
    const { socket } = addressOf(`/${"w".repeat(4000)}`, "b", linux({ TMPDIR: `/${"ä".repeat(length)}` }));
    assert.ok(Buffer.byteLength(socket.replace(/sock$/, "4294967295")) < 104, socket);
  }
});

test("Windows gets a named pipe for each user, whatever the case of the path or its drive letter", () => {
  const { socket, log } = addressOf("C:\\Work\\Brakes", "b", windows("a"));
  assert.match(socket, /^\\\\\.\\pipe\\trlc-[0-9a-f]{16}$/);
  assert.ok(isNamedPipe(socket));
  assert.match(log, /^C:\\Users\\a\\AppData\\Local\\trlc\\daemon\\[0-9a-f]{16}\.log$/);
  assert.equal(addressOf("c:\\work\\BRAKES", "b", windows("a")).socket, socket);
  assert.notEqual(addressOf("D:\\Work\\Brakes", "b", windows("a")).socket, socket);
  assert.notEqual(addressOf("C:\\Work\\Brakes", "b", windows("b")).socket, socket);
});

test("a folder is private only to its owner, and Windows has none to compare", NEEDS_POSIX, (t) => {
  const folder = fs.mkdtempSync(`${os.tmpdir()}/trlc-`);
  t.after(() => fs.rmdirSync(folder));
  const stats = fs.lstatSync(folder);
  assert.equal(whyFolderIsUnsafe(stats, stats.uid), undefined);
  assert.equal(whyFolderIsUnsafe(stats, stats.uid + 1), "another user owns it");
  fs.chmodSync(folder, 0o777);
  assert.equal(whyFolderIsUnsafe(fs.lstatSync(folder), undefined), undefined);
});
