import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test, type TestContext } from "node:test";
import type { Summary } from "../../src/engine/summaries/summary.ts";
import { SummaryFiles } from "../../src/store/summaries.ts";
import { type JsonReport, MODEL, Sandbox } from "../daemon/sandbox.ts";

const fileOf = (prefix: string, n: number) =>
  `package P\n${Array.from({ length: 300 }, (_, index) => `T ${prefix}${index} { n = ${n} }\n`).join("")}`;
const PROJECT = { "m.rsl": MODEL, "a.trlc": fileOf("a", 1), "b.trlc": fileOf("b", 1), "c.trlc": fileOf("c", 1) };

function sandbox(t: TestContext) {
  const box = new Sandbox(t, PROJECT);
  const folder = path.join(box.base, "cache/summaries-1");
  const check = async (args: string[] = [], cwd = ".") => {
    const { errors, work } = JSON.parse((await box.trlc([...args, "--format", "json"], { cwd })).stdout) as JsonReport;
    return { errors, parsed: work.filesParsed };
  };
  return { box, folder, check, stored: () => fs.readdirSync(folder).map((name) => path.join(folder, name)) };
}

describe("the cache on disk", { concurrency: 2 }, () => {
  test("serves an edited copy of the project in another folder, and --no-cache neither reads nor writes it", async (t) => {
    const { box, folder, check } = sandbox(t);
    assert.deepEqual([await check(["--no-cache"]), fs.existsSync(folder)], [{ errors: 0, parsed: 4 }, false]);
    assert.deepEqual(await check(), { errors: 0, parsed: 4 });
    fs.cpSync(box.project, box.path("../clone"), { recursive: true });
    box.write("../clone/b.trlc", fileOf("b", 10));
    assert.deepEqual(await check([], "../clone"), { errors: 300, parsed: 2 });
    assert.deepEqual(await check(["check", "a.trlc"], "../clone"), { errors: 0, parsed: 2 });
    assert.deepEqual(await check(["--no-cache"]), { errors: 0, parsed: 4 });
  });

  test("is left by a daemon that stops, and read by the next", async (t) => {
    const { box } = sandbox(t);
    const parsed = [];
    for (let round = 0; round < 2; round++) {
      await box.trlc(["daemon", "start"]);
      parsed.push((await (await box.watch()).report()).work.filesParsed);
      await box.trlc(["daemon", "stop"]);
    }
    assert.deepEqual(parsed, [4, 1]);
  });

  test("takes an altered file for absent and mends it, and does without a folder that cannot be made", async (t) => {
    const { box, folder, check, stored } = sandbox(t);
    await check();
    const [file = ""] = stored();
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace('"a1"', '"a2"'));
    assert.deepEqual(
      [await check(), await check()],
      [
        { errors: 0, parsed: 4 },
        { errors: 0, parsed: 1 },
      ],
    );
    fs.rmSync(folder, { recursive: true });
    box.write(folder, "");
    assert.deepEqual(await check(), { errors: 0, parsed: 4 });
  });

  const SUMMARY = { passedRules: {} } as Summary;
  const projectOf = (...textHashes: string[]) => ({ textHashes, fileNames: textHashes.map((each) => `${each}.trlc`) });
  function storeIn(box: Sandbox, build: string) {
    const store = new SummaryFiles({ cacheFolder: () => path.join(box.base, "cache"), build });
    return {
      read: (...hashes: string[]) => [...store.read(projectOf(...hashes)).keys()],
      write(...hashes: string[]) {
        store.writeLater("", () => ({
          ...projectOf(...hashes),
          summaries: new Map(hashes.map((each) => [each, SUMMARY])),
        }));
        store.flush();
      },
    };
  }

  test("finds the project that is most alike, and none of another build, even under its own name", (t) => {
    const { box, stored } = sandbox(t);
    const [ours, theirs] = [storeIn(box, "one"), storeIn(box, "two")];
    ours.write("a", "b", "c");
    const [own = ""] = stored();
    theirs.write("a", "b", "c");
    const foreign = stored().find((file) => file !== own) ?? "";
    ours.write("a", "x", "y");
    assert.deepEqual(
      [ours.read("a", "b", "d"), ours.read("x", "y"), ours.read("z")],
      [["a", "b", "c"], ["a", "x", "y"], []],
    );
    fs.copyFileSync(foreign, own);
    assert.deepEqual(ours.read("b", "c"), []);
  });

  test("is bounded, and drops what was used longest ago", (t) => {
    const { box, folder, stored } = sandbox(t);
    fs.mkdirSync(folder, { recursive: true });
    for (let age = 1; age <= 300; age++) {
      const time = new Date(Date.now() - age * 60_000);
      box.write(path.join(folder, `${age}`), "");
      fs.utimesSync(path.join(folder, `${age}`), time, time);
    }
    const store = storeIn(box, "one");
    store.write("a");
    assert.deepEqual([stored().length, fs.existsSync(path.join(folder, "199")), store.read("a")], [200, true, ["a"]]);
    const large = path.join(folder, "10");
    const { mtime } = fs.statSync(large);
    fs.truncateSync(large, 64 * 2 ** 20);
    fs.utimesSync(large, mtime, mtime);
    store.write("b");
    assert.equal(stored().length, 11);
  });
});
