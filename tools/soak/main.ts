// Mixes edits, staging, commits, branch switches, parallel clients and kills of the daemon in one repository.
// Every answer of the hook must equal a fresh check, none may take more than 10 s, and nothing may be left running.
// Usage: npm run soak -- [--steps N] [--seed N]
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { type Run, Sandbox, TRLC } from "../../test/support/git-sandbox.ts";
import { Random } from "../random.ts";
import { edit, firstFiles } from "./edits.ts";
import { answerOf, createFreshCheck } from "./fresh.ts";

const SLOWEST_ANSWER_MS = 10_000;
const BRANCHES = ["main", "left", "right"];

const { values } = parseArgs({
  options: { steps: { type: "string", default: "1000" }, seed: { type: "string", default: "1" } },
});
const [steps, seed] = [Number(values.steps), Number(values.seed)];
if (!Number.isInteger(steps) || steps < 1 || !Number.isInteger(seed)) {
  console.error("soak: --steps takes a positive whole number, and --seed a whole number");
  process.exit(2);
}

const random = new Random(seed);
const sandbox = new Sandbox();
const repo = await sandbox.repository("repo", firstFiles(random));
const freshCheck = createFreshCheck(repo);
const times: number[] = [];
const counts = new Map<string, number>();
const count = (what: string): void => void counts.set(what, (counts.get(what) ?? 0) + 1);

async function timed(start: () => Promise<Run>): Promise<Run> {
  const before = performance.now();
  const run = await start();
  times.push(performance.now() - before);
  return run;
}

/** `meanwhile` runs while the clients wait. */
async function ask(clients: number, meanwhile?: () => Promise<void>): Promise<void> {
  const expected = await freshCheck(await repo.git("write-tree"));
  const asking = Array.from({ length: clients }, () => timed(() => repo.trlc("hook", "--format", "json")));
  const [runs] = await Promise.all([Promise.all(asking), meanwhile?.()]);
  for (const { status, stdout, output } of runs) {
    assert.deepEqual(answerOf(status, stdout || output), expected);
    count(status === 0 ? "answers that pass" : "answers that fail");
    count(stdout.includes('"daemon":true') ? "answers from the daemon" : "answers from the client");
  }
}

async function commit(): Promise<void> {
  const all = random.chance(0.5);
  const before = await repo.git("rev-parse", "HEAD^{tree}");
  const { status, stderr } = await timed(() => repo.commit("--allow-empty", ...(all ? ["-a"] : [])));
  if (all) await repo.git("add", "--update");
  const expected = await freshCheck(await repo.git("write-tree"));
  if (stderr === "") {
    assert.deepEqual(
      [status, expected],
      [0, await freshCheck(before)],
      "a commit that changes the answer was not checked",
    );
    count("commits that touch no project");
  } else {
    assert.deepEqual(answerOf(status, stderr.split("\n")[0] ?? ""), expected);
    count(status === 0 ? "commits let in" : "commits refused");
  }
}

/** Only the daemon that this run's own clients have started is ever signalled. */
async function withDaemon(action: (pid: number) => Promise<void>): Promise<void> {
  assert.equal((await repo.trlc("daemon", "start")).status, 0);
  await action((await repo.daemonPid()) ?? assert.fail("the daemon did not start"));
}

function signal(pid: number, name: NodeJS.Signals): void {
  try {
    process.kill(pid, name);
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "ESRCH") throw error;
  }
}

async function editAndStage(): Promise<void> {
  edit(repo, random);
  await repo.git("add", "--all");
}

const ACTIONS: readonly [weight: number, name: string, action: () => Promise<void>][] = [
  [20, "edit", () => (edit(repo, random), ask(1))],
  [28, "edit and stage", () => editAndStage().then(() => ask(1))],
  [
    8,
    "stage one file",
    async () => {
      edit(repo, random);
      const files = (await repo.git("ls-files", "-z", "--modified", "--others", "--exclude-standard"))
        .split("\0")
        .slice(0, -1);
      if (files.length > 0) await repo.git("add", ...(random.chance(0.3) ? ["-N"] : []), "--", random.pick(files));
      await ask(1);
    },
  ],
  [5, "unstage", () => repo.git("reset", "-q").then(() => ask(1))],
  [14, "commit", () => (edit(repo, random), commit())],
  [10, "switch branch", () => repo.git("checkout", "-qf", random.pick(BRANCHES)).then(() => ask(1))],
  [7, "parallel clients", () => editAndStage().then(() => ask(random.integer(2, 5)))],
  [
    3,
    "kill, then parallel clients",
    () =>
      withDaemon(async (pid) => {
        signal(pid, "SIGKILL");
        await editAndStage();
        await ask(random.integer(1, 3));
      }),
  ],
  [
    4,
    "kill during a request",
    () =>
      withDaemon(async (pid) => {
        await editAndStage();
        const delay = random.integer(30, 250);
        await ask(2, () => sleep(delay).then(() => signal(pid, "SIGKILL")));
      }),
  ],
  [
    1,
    "freeze",
    () =>
      withDaemon(async (pid) => {
        await editAndStage();
        signal(pid, "SIGSTOP");
        await ask(1).finally(() => signal(pid, "SIGCONT"));
      }),
  ],
];

/** A daemon has the sandbox's folder among its arguments. */
async function processesLeft(): Promise<string[]> {
  for (let tries = 100; ; tries--) {
    const processes = execFileSync("ps", ["-A", "-ww", "-o", "pid=,args="], { encoding: "utf8" }).split("\n");
    const left = processes.filter((line) => line.includes(sandbox.folder));
    if (left.length === 0 || tries === 0) return left;
    await sleep(100);
  }
}

let place = "the start";
try {
  for (const branch of BRANCHES.slice(1)) await repo.git("branch", branch);
  repo.write({ ".git/hooks/pre-commit": '#!/bin/sh\nexec node "$SOAK_TRLC" hook --format json\n' }, 0o755);
  sandbox.environment.SOAK_TRLC = TRLC;
  // Dealt from a shuffled deck, so that a round of 100 steps has every action.
  const deck = ACTIONS.flatMap((action) => Array.from({ length: action[0] }, () => action));
  let hand: typeof deck = [];
  for (let step = 1; step <= steps; step++) {
    if (hand.length === 0) hand = random.shuffled(deck);
    const [, name, action] = hand.pop() ?? assert.fail();
    place = `step ${step} (${name})`;
    await action();
    count(`steps: ${name}`);
  }
  place = "the end";
  await ask(1);
  await sandbox.stopDaemons();
  assert.deepEqual({ processes: await processesLeft(), sockets: sandbox.sockets() }, { processes: [], sockets: [] });
  await sandbox.remove();
} catch (error) {
  await sandbox.stopDaemons();
  console.error(`soak: seed ${seed} failed at ${place}. The repository is kept in ${repo.folder}\n`, error);
  process.exit(1);
}

times.sort((a, b) => a - b);
const at = (share: number): number =>
  Math.round(times[Math.floor((times.length - 1) * share)] ?? assert.fail("no answer was timed"));
for (const [what, amount] of [...counts].sort()) console.log(`${String(amount).padStart(6)}  ${what}`);
console.log(
  `Seed ${seed}: ${steps} steps, ${times.length} answers, each equal to a fresh check; nothing left running.`,
);
console.log(`Time for an answer: median ${at(0.5)} ms, 99th percentile ${at(0.99)} ms, longest ${at(1)} ms.`);
const late = times.filter((time) => time > SLOWEST_ANSWER_MS).length;
if (late > 0) {
  console.error(`soak: ${late} of the answers took more than ${SLOWEST_ANSWER_MS / 1000} s`);
  process.exitCode = 1;
}
