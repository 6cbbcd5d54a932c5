/** What `trlc` says of a real checkout. It shares no process, no cache and no code for reading the index with the hook. */
import assert from "node:assert/strict";
import fs from "node:fs";
import { type Place, type Run, TRLC } from "../../test/support/git-sandbox.ts";
import { GENERATED } from "./edits.ts";

export interface Answer {
  readonly status: number | null;
  /** The JSON report, without its account of the work. */
  readonly report: unknown;
}

export function answerOf(status: number | null, json: string): Answer {
  assert.ok(status === 0 || status === 1, json);
  return { status, report: { ...(JSON.parse(json) as object), work: null } };
}

export function createFreshCheck(repo: Place): (tree: string) => Promise<Answer> {
  const checkout = repo.sandbox.place("checkout");
  const known = new Map<string, Answer>();

  async function check(tree: string, generated: string | null): Promise<Run> {
    fs.rmSync(checkout.folder, { recursive: true, force: true });
    const ownIndex = { GIT_INDEX_FILE: `${checkout.folder}.index` };
    for (const args of [
      ["read-tree", tree],
      ["checkout-index", "--all", `--prefix=${checkout.folder}/`],
    ]) {
      const { status, output } = await repo.run("git", args, ownIndex);
      assert.equal(status, 0, output);
    }
    if (generated !== null) checkout.write({ [GENERATED]: generated });
    return checkout.run(process.execPath, [TRLC, "--verify", "--format", "json"], {
      TRLC_CACHE_DIR: `${checkout.folder}.cache`,
    });
  }

  return async (tree) => {
    const generated = fs.existsSync(repo.path(GENERATED)) ? repo.read(GENERATED) : null;
    const key = JSON.stringify([tree, generated]);
    let answer = known.get(key);
    if (answer === undefined) {
      const { status, output } = await check(tree, generated);
      answer = answerOf(status, output);
      known.set(key, answer);
    }
    return answer;
  };
}
