// The choices for Windows and macOS, which no process here can show.
import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { buildTree, createResolver } from "../../src/workspace/git/tree.ts";

const file = (name: string) => ({ path: name, mode: "100644", id: name, unmerged: false });
const link = (name: string, target: string) => ({ path: name, mode: "120000", id: target, unmerged: false });

const root = buildTree([file("Reqs/Größe.rsl"), link("docs/m.rsl", "../Reqs/Größe.rsl")], ({ id }) => id, [], "");

test("Windows paths lead into the index, whatever the case of the drive and the names", () => {
  const resolve = createResolver({ top: "C:\\Work\\repo", root, foldsCase: true }, path.win32);
  for (const typed of [
    "C:\\Work\\repo\\Reqs\\Größe.rsl",
    "c:\\work\\REPO\\reqs\\größe.RSL",
    "C:\\Work\\repo\\docs\\m.rsl",
  ]) {
    const { path: real, node } = resolve(typed);
    assert.deepEqual([real, node?.kind], ["C:\\Work\\repo\\Reqs\\Größe.rsl", "file"]);
  }
  assert.equal(resolve("D:\\Work\\repo\\Reqs\\Größe.rsl").node?.kind, "disk");
  assert.equal(resolve("C:\\Work\\repo\\Reqs\\other.rsl").node, null);
});

test("a repository may be the root of a drive", () => {
  const resolve = createResolver({ top: "R:\\", root, foldsCase: true }, path.win32);
  assert.equal(resolve("r:\\docs\\m.rsl").path, "R:\\Reqs\\Größe.rsl");
});

test("case and the composition of accents matter only where they do on the disk", () => {
  const typed = "/no-such-folder/reqs/Größe.rsl".normalize("NFD");
  const kindWith = (foldsCase: boolean) =>
    createResolver({ top: "/no-such-folder", root, foldsCase }, path.posix)(typed).node?.kind;
  assert.deepEqual([kindWith(true), kindWith(false)], ["file", undefined]);
});
