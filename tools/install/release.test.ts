// Installs the files that `npm run release` wrote, with no compiler and no registry, and uses what arrives.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test } from "node:test";
import { recipe, ROOT } from "../../test/docs/pages.ts";
import { archiveCommands, installCommand } from "./documented.ts";
import { RELEASE_NAME, releaseFile } from "./programs.ts";
import { EVERY_NPM, route } from "./route.ts";
import { NO_COMPILER, Sandbox } from "./sandbox.ts";
import {
  createProject,
  expectGuardedCommits,
  expectParser,
  expectVerifierFinding,
  expectWorkingCommand,
  PROJECT,
} from "./uses.ts";

const INTEGRATIONS = "docs/integrations.md";
const TARBALL = releaseFile(".tgz");
const ARCHIVE = releaseFile("-standalone.tar.gz");

/** The project then has its own copy, which only `npx` and the hook managers find. */
async function installInProject(sandbox: Sandbox, ...others: string[]): Promise<void> {
  await createProject(sandbox);
  sandbox.write(`${PROJECT}/package.json`, '{ "private": true, "type": "module" }\n');
  await sandbox.run(PROJECT, "npm", "install", "--save-dev", "--ignore-scripts", TARBALL, ...others);
}

describe("installing a release", { concurrency: 2 }, () => {
  route("the tarball", EVERY_NPM, async (sandbox) => {
    sandbox.set({
      ...NO_COMPILER,
      npm_config_ignore_scripts: "true",
      npm_config_offline: "true",
      npm_config_cache: sandbox.path("empty-cache"),
    });
    fs.copyFileSync(TARBALL, sandbox.path(path.basename(TARBALL)));
    await sandbox.type(".", installCommand("The release tarball"));
    await expectWorkingCommand(sandbox, "native");
  });

  test("the archive runs with Node alone, and on WebAssembly if its addon is damaged", async (t) => {
    const sandbox = new Sandbox();
    t.after(() => sandbox.remove());
    fs.copyFileSync(ARCHIVE, sandbox.path(path.basename(ARCHIVE)));
    assert.match(await sandbox.type(".", archiveCommands()), /\d+\.\d+\.\d+/);
    await createProject(sandbox);

    fs.mkdirSync(sandbox.path("bin"));
    fs.symlinkSync(process.execPath, sandbox.path("bin/node"));
    fs.symlinkSync(sandbox.path(RELEASE_NAME, "dist/trlc.cjs"), sandbox.path("bin/trlc"));
    sandbox.set({ PATH: sandbox.path("bin") });
    await expectParser(sandbox, "native");
    await expectVerifierFinding(sandbox);

    const addon = sandbox.path(RELEASE_NAME, `prebuilds/${process.platform}-${process.arch}.node`);
    const whole = fs.readFileSync(addon);
    for (const damaged of [Buffer.from("not a library"), whole.subarray(0, whole.length / 2)]) {
      fs.writeFileSync(addon, damaged);
      await expectParser(sandbox, "wasm");
    }
    await expectVerifierFinding(sandbox);
  });

  test("the archive carries the licences of what it bundles, and the checksums are right", async (t) => {
    const sandbox = new Sandbox();
    t.after(() => sandbox.remove());
    await sandbox.run(path.dirname(ARCHIVE), "sha256sum", "--check", "SHA256SUMS");
    await sandbox.run(".", "tar", "-xzf", ARCHIVE);
    const read = (file: string): string => fs.readFileSync(sandbox.path(RELEASE_NAME, file), "utf8");
    assert.match(read("LICENSE"), /MIT/);
    for (const name of ["chokidar", "lru-cache", "web-tree-sitter", "yargs", "z3-solver"]) {
      assert.match(read("dist/THIRD-PARTY-LICENSES.txt"), new RegExp(`^===== ${name} `, "m"));
    }
    assert.match(read("prebuilds/THIRD-PARTY-LICENSES.txt"), /^===== tree-sitter/m);
  });

  route("the library, with its types", [11], async (sandbox) => {
    await installInProject(sandbox);
    fs.cpSync(path.join(ROOT, "examples"), sandbox.path(PROJECT), { recursive: true });
    const table = await sandbox.run(PROJECT, "node", "traceability.js", "brakes");
    assert.match(
      table,
      /^\| Fall_Back \| D \| Keep_Braking \| Blocked_Pump \| brakes\/requirements\/system\.trlc:\d+/m,
    );

    fs.copyFileSync(path.join(import.meta.dirname, "consumer.ts"), sandbox.path(PROJECT, "consumer.ts"));
    const compiler = path.join(ROOT, "node_modules/typescript/bin/tsc");
    await sandbox.run(PROJECT, "node", compiler, "--strict", "--module", "nodenext", "consumer.ts");
    assert.equal(await sandbox.run(PROJECT, "node", "consumer.js"), "vcg-div-by-zero\nPumps.Main 21\n");
  });

  route("husky", [12], async (sandbox) => {
    await installInProject(sandbox, "husky");
    await sandbox.run(PROJECT, "npx", "husky");
    sandbox.write(`${PROJECT}/.husky/pre-commit`, recipe(INTEGRATIONS, ".husky/pre-commit"));
    await expectGuardedCommits(sandbox);
  });

  route("lefthook", [12], async (sandbox) => {
    await installInProject(sandbox, "lefthook");
    sandbox.write(`${PROJECT}/lefthook.yml`, recipe(INTEGRATIONS, "lefthook.yml"));
    await sandbox.run(PROJECT, "npx", "lefthook", "install");
    await expectGuardedCommits(sandbox);
  });
});
