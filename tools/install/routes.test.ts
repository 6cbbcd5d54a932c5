// Installs the last commit by every route, each in a folder of its own outside the checkout, and uses what arrives.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { after, before, describe, test } from "node:test";
import { pathToFileURL } from "node:url";
import { recipe, ROOT } from "../../test/docs/pages.ts";
import { type Environment, Sandbox } from "./sandbox.ts";
import { createProject, expectGuardedCommits, expectVerifierFinding, expectWorkingCommand, PROJECT } from "./uses.ts";

const NO_COMPILER: Environment = { CC: "false", CXX: "false" };
const INTEGRATIONS = "docs/integrations.md";

const home = new Sandbox();
const clone = home.path("clone");
let started: string;
let tarball: string;
let packed: string[];

function route(name: string, body: (sandbox: Sandbox) => Promise<void>): void {
  test(name, async (t) => {
    const sandbox = new Sandbox();
    t.after(() => sandbox.remove());
    await body(sandbox);
  });
}

async function installGlobally(sandbox: Sandbox, ...args: string[]): Promise<void> {
  await sandbox.run(".", "npm", "install", "--global", "--prefix", sandbox.path("global"), ...args);
  sandbox.putOnPath("global/bin");
}

/** The project then has its own copy, which only `npx` and the hook managers find. */
async function installInProject(sandbox: Sandbox, ...args: string[]): Promise<void> {
  await createProject(sandbox);
  sandbox.write(`${PROJECT}/package.json`, '{ "private": true, "type": "module" }\n');
  await sandbox.run(PROJECT, "npm", "install", "--save-dev", ...args);
}

async function usePreCommit(sandbox: Sandbox, requirement: string): Promise<void> {
  sandbox.set(NO_COMPILER);
  await sandbox.run(".", "python3", "-m", "venv", "python");
  sandbox.putOnPath("python/bin");
  await sandbox.run(".", "pip", "install", "--quiet", requirement);
  await createProject(sandbox);
  const revision = await sandbox.run(".", "git", "-C", clone, "rev-parse", "HEAD");
  const configuration = recipe(INTEGRATIONS, ".pre-commit-config.yaml")
    .replace("GIT_URL", clone)
    .replace("COMMIT", revision.trim());
  sandbox.write(`${PROJECT}/.pre-commit-config.yaml`, configuration);
  await sandbox.run(PROJECT, "pre-commit", "install", "--install-hooks");
  await expectGuardedCommits(sandbox);
}

describe("installing", { concurrency: 2 }, () => {
  before(async () => {
    await home.run(".", "git", "clone", "--quiet", ROOT, clone);
    started = await home.run("clone", "npm", "start");
    const [{ filename, files }] = JSON.parse(await home.run("clone", "npm", "pack", "--json"));
    tarball = path.join(clone, filename);
    packed = files.map((file: { path: string }) => file.path);
  });
  after(() => home.remove());

  test("npm start installs, builds and verifies the example in a fresh clone", () => {
    assert.match(started, /^Processed 4 models and 4 requirement files and found no issues$/m);
  });

  test("the tarball holds its licence, and no sources, tests or binaries of this machine", () => {
    assert.ok(packed.includes("LICENSE"));
    assert.deepEqual(
      packed.filter((file) => /^(src|test|tools|bench|docs|examples|build|grammar\/test)\/|\.(node|map)$/.test(file)),
      [],
    );
  });

  route("from a git URL", async (sandbox) => {
    await installGlobally(sandbox, "--install-links", `git+${pathToFileURL(clone)}`);
    await expectWorkingCommand(sandbox, "native");
  });

  // The first packs a clone and installs the tarball, and the second installs from a git URL.
  route("through pre-commit 3.0.4", (sandbox) => usePreCommit(sandbox, "pre-commit==3.0.4"));
  route("through the current pre-commit", (sandbox) => usePreCommit(sandbox, "pre-commit"));

  route("from the tarball, and then on Node 20.19 and Node 24", async (sandbox) => {
    await installGlobally(sandbox, tarball);
    await expectWorkingCommand(sandbox, "native");
    for (const version of ["20.19.0", "24"]) {
      await sandbox.run(version, "npm", "install", "--prefix", ".", `node@${version}`);
      sandbox.putOnPath(`${version}/node_modules/.bin`);
      assert.ok((await sandbox.run(".", "node", "--version")).startsWith(`v${version}`));
      await expectWorkingCommand(sandbox, "native");
    }
  });

  route("from a clone", async (sandbox) => {
    await sandbox.run(".", "git", "clone", "--quiet", clone, "clone");
    await installGlobally(sandbox, "./clone");
    await expectWorkingCommand(sandbox, "native");
  });

  route("from the tarball without a compiler", async (sandbox) => {
    sandbox.set(NO_COMPILER);
    await installGlobally(sandbox, tarball);
    await expectWorkingCommand(sandbox, "wasm");
  });

  route("from the tarball with scripts disabled", async (sandbox) => {
    await installGlobally(sandbox, "--ignore-scripts", tarball);
    await expectWorkingCommand(sandbox, "wasm");
  });

  route("as a library, with its types", async (sandbox) => {
    await installInProject(sandbox, "--ignore-scripts", tarball);
    sandbox.putOnPath(`${PROJECT}/node_modules/.bin`);
    await expectVerifierFinding(sandbox);

    fs.cpSync(path.join(clone, "examples"), sandbox.path(PROJECT), { recursive: true });
    const table = await sandbox.run(PROJECT, "node", "traceability.js", "brakes");
    assert.match(
      table,
      /^\| Fall_Back \| D \| Keep_Braking \| Blocked_Pump \| brakes\/requirements\/system\.trlc:\d+/m,
    );

    fs.copyFileSync(path.join(import.meta.dirname, "consumer.ts"), sandbox.path(PROJECT, "consumer.ts"));
    const compiler = path.join(clone, "node_modules/typescript/bin/tsc");
    await sandbox.run(PROJECT, "node", compiler, "--strict", "--module", "nodenext", "consumer.ts");
    assert.equal(await sandbox.run(PROJECT, "node", "consumer.js"), "vcg-div-by-zero\nPumps.Main 21\n");
  });

  route("with husky", async (sandbox) => {
    await installInProject(sandbox, "--ignore-scripts", tarball, "husky");
    await sandbox.run(PROJECT, "npx", "husky");
    sandbox.write(`${PROJECT}/.husky/pre-commit`, recipe(INTEGRATIONS, ".husky/pre-commit"));
    await expectGuardedCommits(sandbox);
  });

  route("with lefthook", async (sandbox) => {
    await installInProject(sandbox, "--ignore-scripts", tarball, "lefthook");
    sandbox.write(`${PROJECT}/lefthook.yml`, recipe(INTEGRATIONS, "lefthook.yml"));
    await sandbox.run(PROJECT, "npx", "lefthook", "install");
    await expectGuardedCommits(sandbox);
  });
});
