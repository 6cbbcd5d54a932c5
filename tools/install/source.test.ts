// Installs the last commit by each route that builds it, outside the checkout, and uses what arrives.

import assert from "node:assert/strict";
import fs from "node:fs";
import { after, before, describe } from "node:test";
import { pathToFileURL } from "node:url";
import { recipe, ROOT } from "../../test/docs/pages.ts";
import { installCommand } from "./documented.ts";
import { installed, RELEASE_NAME } from "./programs.ts";
import { route } from "./route.ts";
import { NO_COMPILER, Sandbox } from "./sandbox.ts";
import { createProject, expectGuardedCommits, expectParser, expectWorkingCommand, PROJECT } from "./uses.ts";

const INTEGRATIONS = "docs/integrations.md";

const home = new Sandbox();
const origin = home.path("origin");
let commit: string;

const fillIn = (text: string): string => text.replace("GIT_URL", pathToFileURL(origin).href).replace("COMMIT", commit);

/** pre-commit and prek read the same configuration. Compiling the addon is left to the other routes, to save time. */
async function useHookManager(sandbox: Sandbox, folder: string, program: string): Promise<void> {
  sandbox.set(NO_COMPILER);
  sandbox.putOnPath(installed(`${folder}/bin`));
  await createProject(sandbox);
  sandbox.write(`${PROJECT}/.pre-commit-config.yaml`, fillIn(recipe(INTEGRATIONS, ".pre-commit-config.yaml")));
  await sandbox.type(PROJECT, `${program} install`);
  await expectGuardedCommits(sandbox);
}

describe("installing from the sources", { concurrency: 2 }, () => {
  before(async () => {
    await home.run(".", "git", "clone", "--quiet", ROOT, origin);
    commit = (await home.run(origin, "git", "rev-parse", "HEAD")).trim();
  });
  after(() => home.remove());

  route("a clone", [11, 12], async (sandbox) => {
    await sandbox.run(".", "git", "clone", "--quiet", origin, "clone");
    await sandbox.type("clone", installCommand("A clone"));
    await expectWorkingCommand(sandbox, "native");
  });

  route("a git URL", [10, 12], async (sandbox) => {
    await sandbox.type(".", fillIn(installCommand("A git URL")));
    await expectWorkingCommand(sandbox, "native");
  });

  route("a git URL, for a project without a compiler", [12], async (sandbox) => {
    sandbox.set(NO_COMPILER);
    sandbox.write(`${PROJECT}/package.json`, '{ "private": true }\n');
    await sandbox.type(PROJECT, fillIn(installCommand("A git URL, for a project")));
    sandbox.putOnPath(`${PROJECT}/node_modules/.bin`);
    await expectWorkingCommand(sandbox, "wasm");
  });

  // Older versions of npm build a git URL even so.
  route("a git URL with scripts off, whose command either runs or says why it cannot", [12], async (sandbox) => {
    await sandbox.type(".", `${fillIn(installCommand("A git URL"))} --ignore-scripts`);
    const { status, output } = await sandbox.attempt(".", "trlc", "--version");
    assert.match(`${status} ${output}`, /^(0 \d+\.\d+\.\d+\n|2 trlc: error: this copy was not built)/);
  });

  route("npm start and npm pack in a fresh clone", [10], async (sandbox) => {
    await sandbox.run(".", "git", "clone", "--quiet", origin, "clone");
    assert.match(await sandbox.type("clone", "npm start"), /^Processed \d+ models .* and found no issues$/m);
    await sandbox.type("clone", "npm pack --pack-destination ..");
    fs.rmSync(sandbox.path("clone"), { recursive: true });
    const packed = await sandbox.run(".", "tar", "-tzf", `${RELEASE_NAME}.tgz`);
    assert.match(packed, /^package\/LICENSE$/m);
    assert.doesNotMatch(packed, /^package\/(src|test|tools|bench|docs|examples|grammar\/test)\/|\.map$/m);
    await sandbox.type(".", installCommand("The release tarball"));
    await expectParser(sandbox, "native");
  });

  // The old release packs a clone and installs the tarball. The current one installs from a git URL.
  route("pre-commit 3.0.4", [10], (sandbox) => useHookManager(sandbox, "old-pre-commit", "pre-commit"));
  route("pre-commit", [12], (sandbox) => useHookManager(sandbox, "python", "pre-commit"));
  route("prek", [12], (sandbox) => useHookManager(sandbox, "python", "prek"));
});
