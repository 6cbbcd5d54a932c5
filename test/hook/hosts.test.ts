import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { TRLC } from "../support/git-sandbox.ts";
import { assertCannotCheck, assertPasses, sandbox } from "./fixture.ts";

// Only Z3 finds the width at which this divides by zero.
const RISKY =
  'package Flow\ntype Pipe { width Integer }\nchecks Pipe {\n  100 / (width * width - 4711 * 4711) > 0, "too wide"\n}\n';
const FINDING = /flow\.rsl:4: issue: .*vcg-div-by-zero/;
const LINUX = { skip: process.platform !== "linux" };

describe("unusual hosts", { concurrency: 2 }, () => {
  test("the verifier works under a limit on the address space, in the daemon too", LINUX, async (t) => {
    const repo = await sandbox(t).repository("repo", { "flow.rsl": RISKY });
    const limited = (...args: string[]) =>
      repo.run("sh", ["-c", 'ulimit -v 8000000 && exec "$@"', "sh", process.execPath, TRLC, ...args]);
    assertPasses(await limited("--verify", "--no-cache"), FINDING);
    assertPasses(await limited("hook", "--format", "json"), /^(?=[^]*"daemon": ?true)[^]*"solverCalls": ?[1-9]/);
    assertCannotCheck(await limited("missing"), /missing does not exist/);
  });

  const AS_ROOT = { skip: process.platform !== "linux" || process.getuid?.() !== 0 };
  test("a user without a home is verified for, and nothing is written into the project", AS_ROOT, async (t) => {
    const place = sandbox(t).place("project");
    place.write({ "flow.rsl": RISKY });
    // That user has no entry in the password database, and may not be able to read this checkout.
    const script = `process.setuid(54321); require(process.argv[1])`;
    const copy = place.sandbox.place("trlc");
    for (const part of ["dist", "build/Release/trlc.node", "grammar/trlc.wasm", "package.json"]) {
      const source = new URL(`../../${part}`, import.meta.url);
      if (fs.existsSync(source)) fs.cpSync(source, copy.path(part), { recursive: true });
    }
    for (const folder of [place.sandbox.folder, place.folder]) fs.chmodSync(folder, 0o777);
    for (const HOME of [undefined, ""]) {
      const environment = { HOME, TRLC_CACHE_DIR: undefined, TMPDIR: place.sandbox.folder };
      const args = ["-e", script, copy.path("dist/trlc.cjs"), "--verify"];
      assertPasses(await place.run(process.execPath, args, environment), FINDING);
      assert.deepEqual(fs.readdirSync(place.folder), ["flow.rsl"]);
    }
    assert.notDeepEqual(fs.readdirSync(place.path("../trlc-cache-54321")), []);
  });

  test("the language server takes --clientProcessId as two words, and a wrong option still ends it", async (t) => {
    const place = sandbox(t).place(".");
    const client = ["lsp", "--clientProcessId", String(process.pid)];
    assert.equal((await place.trlc(...client)).output, "");
    assertCannotCheck(await place.trlc(...client, "--nonsense"), /unknown option --nonsense/);
  });
});
