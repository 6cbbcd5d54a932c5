import assert from "node:assert/strict";
import { test } from "node:test";
import { Engine } from "../../src/engine/engine.ts";
import { checkProjects } from "../../src/workspace/check.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import { folderWith } from "../support/command.ts";

test("a diagnostic that two projects share is listed once, and different ones at the same place are all listed", async () => {
  const cwd = folderWith({
    "trlc.toml": ["left", "right"]
      .map((name) => `[[project]]\nname = "${name}"\npaths = ["${name}.rsl", "a.trlc"]\n`)
      .join(""),
    "left.rsl": 'package P\ntype T { n Integer }\nchecks T {\n n > 1, "both"\n n > 2, "left" }\n',
    "right.rsl": 'package P\ntype T { n Integer }\nchecks T {\n n > 1, "both"\n n > 3, "right" }\n',
    "a.trlc": "package P\nT a { n = 0 }\n",
  });
  const loaded = loadProjects(defaultRequest(cwd), createDiskSource());
  assert.ok(loaded.kind === "projects");
  const { result } = await checkProjects(new Engine({}), loaded.projects);
  assert.deepEqual(
    result.diagnostics.map(({ project, message }) => [project, message]),
    [
      ["left", "both"],
      ["left", "left"],
      ["right", "right"],
    ],
  );
});
