// What an installed trlc must be able to do, whichever way it came.

import assert from "node:assert/strict";
import type { Sandbox } from "./sandbox.ts";

export const PROJECT = "project";

const MODEL = `package Pumps
type Pump { flow Integer  stages Integer }
checks Pump { 100000 / (stages * stages - 4711 * 4711) < 1, "odd number of stages" }
checks Pump { flow < 100, "too much flow for one stage" }
`;
const pump = (flow: string): string => `package Pumps\nPump Main { flow = ${flow}  stages = 8 }\n`;

/** A git repository without a commit, whose model has a division by zero that only Z3 finds. */
export async function createProject(sandbox: Sandbox): Promise<void> {
  sandbox.write(`${PROJECT}/model.rsl`, MODEL);
  sandbox.write(`${PROJECT}/pumps.trlc`, pump("20"));
  sandbox.write(`${PROJECT}/.gitignore`, "node_modules\n");
  await sandbox.run(PROJECT, "git", "init", "--quiet");
}

export async function expectVerifierFinding(sandbox: Sandbox): Promise<void> {
  const output = await sandbox.run(PROJECT, "trlc", "--verify", "--no-cache", "--format", "json");
  assert.match(output, /"vcg-div-by-zero".*stages = -?4711/);
  assert.match(output, /"solverCalls":[1-9]/);
}

/** With a hook in place, a good commit goes in with the hook's output shown, and a bad one stays out. */
export async function expectGuardedCommits(sandbox: Sandbox): Promise<void> {
  await sandbox.run(PROJECT, "git", "add", "--all");
  const good = await sandbox.attempt(PROJECT, "git", "commit", "--message", "Add a pump");
  assert.equal(good.status, 0, good.output);
  // A commit does not wait long for the verifier.
  assert.match(good.output, /vcg-div-by-zero|note: verification /);

  sandbox.write(`${PROJECT}/pumps.trlc`, pump("200"));
  const bad = await sandbox.attempt(PROJECT, "git", "commit", "--all", "--message", "Raise the flow");
  assert.notEqual(bad.status, 0, bad.output);
  assert.match(bad.output, /pumps\.trlc:2: check error: too much flow for one stage/);
  assert.equal(await sandbox.run(PROJECT, "git", "rev-list", "--count", "HEAD"), "1\n");
}

export async function expectParser(sandbox: Sandbox, parser: "native" | "wasm"): Promise<void> {
  assert.match(await sandbox.run(PROJECT, "trlc", "--version", "--verbose"), new RegExp(`^parser: ${parser}$`, "m"));
}

/** The whole of the product: the verifier, the hook, and the daemon that the hook starts. */
export async function expectWorkingCommand(sandbox: Sandbox, parser: "native" | "wasm"): Promise<void> {
  await createProject(sandbox);
  await expectParser(sandbox, parser);
  await expectVerifierFinding(sandbox);
  await sandbox.run(PROJECT, "trlc", "hook", "install");
  try {
    await expectGuardedCommits(sandbox);
    const status = await sandbox.run(PROJECT, "trlc", "daemon", "status", "--format", "json");
    assert.equal((JSON.parse(status) as { parser: string }).parser, parser);
  } finally {
    await sandbox.attempt(PROJECT, "trlc", "daemon", "stop");
  }
}
