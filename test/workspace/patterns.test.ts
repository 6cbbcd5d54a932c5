import assert from "node:assert/strict";
import path from "node:path";
import { test } from "node:test";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import { wouldReach } from "../../src/workspace/scope.ts";
import { folderWith } from "../support/command.ts";
import { load } from "./loading.ts";

const NAMES = [
  "app/top.rsl",
  "app/.hidden/testdata/h.trlc",
  "app/a/a.trlc",
  "app/a/testdata/t.trlc",
  "app/b (old)/b.rsl",
  "app/node_modules/n.rsl",
  "app/v[1]/v.rsl",
  "app/v1/w.rsl",
  "shared/s.rsl",
  "shared/testdata/s.trlc",
];
const FILES = Object.fromEntries(NAMES.map((name) => [name, ""]));

/** Each case has a configuration, and the names of the files that it selects. */
const CASES: readonly (readonly [string, string])[] = [
  ['exclude = ["**/testdata"]', "top.rsl a.trlc b.rsl w.rsl v.rsl"],
  ['exclude = ["./**/testdata/", "*.rsl", "v*/**"]', "a.trlc b.rsl"],
  ['exclude = ["**/*.{rsl,md}", "build", "out/**"]', "h.trlc a.trlc t.trlc"],
  ['paths = ["../shared"]\nexclude = ["**/testdata"]', "s.rsl"],
  ['paths = ["**/*.rsl"]', "top.rsl b.rsl w.rsl v.rsl"],
  ['paths = ["*/testdata"]', "h.trlc t.trlc"],
  ['paths = ["*/*.trlc", "../sh*/*.rsl"]', "a.trlc s.rsl"],
  ['paths = ["[!a-b.]?"]', "w.rsl"],
  ['paths = ["v[1]"]', "v.rsl"],
  ['paths = ["v[0-9]"]', "w.rsl"],
  ['paths = ["* (old)"]', "b.rsl"],
  ['paths = ["{a,v1}"]\nexclude = ["a/*/t.trlc"]', "a.trlc w.rsl"],
  ['paths = ["v1"]\ninclude = ["top.rsl", "../shared/*.rsl"]', "w.rsl +top.rsl +s.rsl"],
  ['paths = ["v1"]\ninclude = ["a/testdata", "a/a.trlc"]\nexclude = ["a/**"]', "w.rsl +t.trlc +a.trlc"],
  ['paths = ["v1"]\ninclude = ["a"]\nexclude = ["**/testdata"]', "w.rsl +a.trlc"],
];

for (const [toml, expected] of CASES) {
  test(`the files of ${JSON.stringify(toml)}`, () => {
    const top = folderWith({ ...FILES, "app/trlc.toml": toml });
    const source = createDiskSource();
    const loaded = loadProjects(defaultRequest(path.join(top, "app")), source);
    if (loaded.kind === "error") assert.fail(loaded.message);
    const [{ snapshot, scope }] = loaded.projects;
    const names = snapshot.files.map(({ key, include }) => (include ? "+" : "") + path.basename(key));
    assert.equal(names.join(" "), expected);
    // The hook must tell from the path alone whether a deleted file was in the project.
    assert.deepEqual(
      NAMES.map((name) => path.join(top, name))
        .filter((file) => wouldReach(file, scope, source))
        .sort(),
      snapshot.files.map(({ key }) => key).sort(),
    );
  });
}

test("-I takes a file, which --exclude may not name as well", () => {
  const cwd = folderWith(FILES);
  const request = { operands: ["app/v1"], include: ["shared/s.rsl"] };
  assert.equal(load(cwd, request).files, "app/v1/w.rsl +shared/s.rsl");
  assert.equal(load(cwd, { ...request, exclude: ["shared"] }).files, "!shared/s.rsl");
});
