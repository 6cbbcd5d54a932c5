import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { describe, test, type TestContext } from "node:test";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { Watcher } from "../../src/daemon/watcher.ts";
import { createDiskSource } from "../../src/workspace/disk.ts";
import { loadProjects } from "../../src/workspace/projects.ts";
import { defaultRequest } from "../../src/workspace/request.ts";
import type { FileSource } from "../../src/workspace/source.ts";
import { Random } from "../../tools/random.ts";
import { NEEDS_LINUX, NEEDS_POSIX } from "../support/platform.ts";
import { Sandbox, until } from "./sandbox.ts";

/** The watcher on real files. A change that only the periodic look finds leads to a notice, and fails the test. */
async function watching(
  t: TestContext,
  files: Record<string, string>,
  prepare?: (box: Sandbox) => void,
  takesOffers = false,
) {
  const box = new Sandbox(t, files);
  prepare?.(box);
  const read = (source: FileSource): unknown => {
    const loaded = loadProjects(defaultRequest(box.project), source);
    if (loaded.kind === "error") return loaded.message;
    return loaded.projects.flatMap(({ snapshot }) => snapshot.files.map(({ path, content }) => [path, content]));
  };
  const state = {
    seen: undefined as unknown,
    looks: 0,
    changes: 0,
    notices: [] as string[],
    offered: new Set<string>(),
  };
  const watcher = new Watcher({
    disk: createDiskSource(),
    poll: false,
    look(source) {
      const before = state.seen;
      state.seen = read(source);
      state.looks++;
      const changed = !isDeepStrictEqual(before, state.seen);
      if (changed) state.changes++;
      return changed;
    },
    reread(paths) {
      for (const file of paths) state.offered.add(path.basename(file));
      return takesOffers;
    },
    onNotice: (message) => state.notices.push(message),
  });
  t.after(() => watcher.close());
  await until("the watches", () => state.looks > 1);

  const settled = () => until("the disk's state", () => isDeepStrictEqual(state.seen, read(createDiskSource())));
  /** The pause lets a notice come. */
  async function seenByEvents(): Promise<void> {
    await settled();
    await sleep(1_200);
    assert.deepEqual(state.notices, []);
  }
  return { box, state, settled, seenByEvents };
}

describe("the watcher", { concurrency: true }, () => {
  test("sees a save by rename, and the saves after it", async (t) => {
    const { box, settled, seenByEvents } = await watching(t, { "a.trlc": "0" });
    for (const text of ["1", "2"]) {
      box.write(".a.tmp", text);
      fs.renameSync(box.path(".a.tmp"), box.path("a.trlc"));
      await settled();
    }
    box.write("a.trlc", "3");
    await seenByEvents();
  });

  test("offers the files of a save in place of a look, but not a new file, a link or the configuration", async (t) => {
    const { box, state, settled } = await watching(
      t,
      { "a.trlc": "0", "b.trlc": "0", "trlc.toml": "" },
      undefined,
      true,
    );
    await until("a save to be offered", async () => {
      box.write("a.trlc", `${state.looks}`);
      // The offer is taken, so only the look that follows it can settle the state.
      await settled();
      return state.offered.has("a.trlc");
    });
    box.write("new.trlc", "");
    await settled();
    box.write("trlc.toml", 'exclude = ["new.trlc"]');
    await settled();
    fs.symlinkSync("a.trlc", box.path("link.tmp"));
    fs.renameSync(box.path("link.tmp"), box.path("b.trlc"));
    await settled();
    assert.deepEqual([...state.offered], ["a.trlc"]);
  });

  test("sees the write after a truncation, and the second of two writes 20 ms apart", async (t) => {
    const { box, seenByEvents } = await watching(t, { "a.trlc": "0" });
    for (const text of ["", "1", "2"]) {
      box.write("a.trlc", text);
      await sleep(20);
    }
    await seenByEvents();
  });

  test("follows a folder that is removed and made again, at once or later", async (t) => {
    const { box, settled, seenByEvents } = await watching(t, { "sub/deep/a.trlc": "0" });
    for (const pause of [false, true]) {
      fs.rmSync(box.path("sub"), { recursive: true });
      if (pause) await settled();
      box.write("sub/deep/a.trlc", "1");
      await settled();
      await sleep(200);
      box.write("sub/deep/a.trlc", "2");
      await seenByEvents();
    }
  });

  test("follows the path, and not the folder that is moved away from it", async (t) => {
    const { box, settled, seenByEvents } = await watching(t, { "sub/deep/a.trlc": "0", "../new/deep/a.trlc": "1" });
    fs.renameSync(box.path("sub"), box.path("../old"));
    fs.renameSync(box.path("../new"), box.path("sub"));
    await settled();
    await sleep(200);
    box.write("sub/deep/a.trlc", "2");
    await seenByEvents();
  });

  test("sees an edit of an old file that keeps size and mtime", async (t) => {
    const backdate = (box: Sandbox): void => fs.utimesSync(box.path("a.trlc"), 1_000, 1_000);
    const { box, state, seenByEvents } = await watching(t, { "a.trlc": "0" }, backdate);
    // Only after 3 s does a look trust the file's status.
    await sleep(3_100);
    const { looks } = state;
    await until("another look", () => state.looks > looks);
    box.write("a.trlc", "1");
    backdate(box);
    await seenByEvents();
  });

  test("sees trlc.toml come, change and go", async (t) => {
    const { box, seenByEvents } = await watching(t, { "a/a.trlc": "0", "b/b.trlc": "0" });
    for (const text of ['paths = ["a"]', 'paths = ["b"]']) {
      box.write("trlc.toml", text);
      await seenByEvents();
    }
    fs.rmSync(box.path("trlc.toml"));
    await seenByEvents();
  });

  test("sees a path outside the repository come and change", async (t) => {
    const { box, state, seenByEvents } = await watching(t, { "trlc.toml": 'include = ["../common/models"]' });
    assert.match(String(state.seen), /does not exist/);
    for (const text of ["0", "1"]) {
      box.write("../common/models/m.rsl", text);
      await seenByEvents();
    }
  });

  test("sees the target of a link come and change, and the link turn to another", NEEDS_POSIX, async (t) => {
    const link = (box: Sandbox): void => fs.symlinkSync("../out/a", box.path("a.trlc"));
    const { box, seenByEvents } = await watching(t, { "../other/b": "2" }, link);
    box.write("../out/a", "0");
    await seenByEvents();
    fs.rmSync(box.path("a.trlc"));
    fs.symlinkSync("../other/b", box.path("a.trlc"));
    await seenByEvents();
    box.write("../other/b", "3");
    await seenByEvents();
  });

  test("ends up with the disk's state after random changes", async (t) => {
    const { box, settled, seenByEvents } = await watching(t, {});
    const random = new Random(4);
    const folder = (): string => random.some(1, 3, () => random.pick(["a", "b"])).join("/");
    for (let step = 0; step < 150; step++) {
      const from = box.path(folder());
      if (random.chance(0.6)) box.write(`${from}/${random.pick(["x", "y"])}.trlc`, String(step));
      else if (random.chance(0.5) || !fs.existsSync(from)) fs.rmSync(from, { recursive: true, force: true });
      else fs.renameSync(from, box.path(`moved${step}`));
      if (random.chance(0.2)) await settled();
      else if (random.chance(0.5)) await sleep(random.integer(0, 15));
    }
    await seenByEvents();
  });

  test("reports while files are written without a pause", async (t) => {
    const { box, state } = await watching(t, { "a.trlc": "0" });
    let writes = 0;
    const writer = setInterval(() => box.write(`${writes % 20}.trlc`, String(writes++)), 2);
    await until("a look", () => state.changes > 1).finally(() => clearInterval(writer));
  });

  test("says once that a change came with no event, and polls", NEEDS_LINUX, async (t) => {
    // A write through a second name sends no event to the folder of the first, like one from another machine.
    const link = (box: Sandbox): void => fs.linkSync(box.path("a.trlc"), box.path("../out/name"));
    const { box, state, settled } = await watching(t, { "a.trlc": "0", "../out/x": "" }, link);
    await until("the notice", async () => {
      box.write("../out/name", String(state.changes));
      await settled();
      return state.notices.length > 0;
    });
    box.write("../out/name", "again");
    await settled();
    await sleep(1_200);
    assert.deepEqual(state.notices, ["a file changed, but no event said so; polling for changes instead"]);
  });
});
