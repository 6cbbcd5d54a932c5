import assert from "node:assert/strict";
import fs from "node:fs";
import { describe, test } from "node:test";
import { createLineSplitter, encode } from "../../src/daemon/protocol.ts";
import { tryConnect } from "../../src/daemon/connect.ts";
import { IS_WINDOWS, NEEDS_POSIX } from "../support/platform.ts";
import { isRunning, MODEL, objectFile, Sandbox, until } from "./sandbox.ts";

const JSON_FORMAT = ["--format", "json"];

describe("trlc daemon", { concurrency: 3 }, () => {
  test("starts, describes and stops the daemon, and each twice does no harm", async (t) => {
    const box = new Sandbox(t);
    assert.deepEqual(await box.trlc(["daemon", "status"]), {
      status: 1,
      stdout: "No daemon is running.\n",
      stderr: "",
    });
    const started = await box.trlc(["daemon", "start"], { env: { CI: "true" } });
    assert.equal(started.status, 0, started.stderr);
    assert.match(started.stdout, /^The daemon is running\.\n.*^ {2}parser +(native|wasm)$/ms);

    const again = JSON.parse((await box.trlc(["daemon", "start", ...JSON_FORMAT])).stdout);
    const { status, stdout } = await box.trlc(["daemon", "status", ...JSON_FORMAT]);
    const { pid, socket, rssBytes, caches } = JSON.parse(stdout);
    assert.deepEqual([status, [pid], again.pid], [0, box.daemonIds(), pid]);
    assert.deepEqual(box.socketFiles(".sock"), IS_WINDOWS ? [] : [socket]);
    assert.ok(rssBytes > 0 && Object.keys(caches).length > 0);

    assert.equal((await box.trlc(["daemon", "stop"])).stdout, "The daemon has stopped.\n");
    assert.deepEqual(box.socketFiles(), []);
    await until("its end", () => !isRunning(pid));
    assert.deepEqual(await box.trlc(["daemon", "stop"]), { status: 0, stdout: "No daemon is running.\n", stderr: "" });
  });

  test("names the WebAssembly parser when that is in use", async (t) => {
    const { stdout } = await new Sandbox(t).trlc(["daemon", "start", ...JSON_FORMAT], { env: { TRLC_PARSER: "wasm" } });
    assert.equal(JSON.parse(stdout).parser, "wasm");
  });

  test("stop ends a frozen daemon", NEEDS_POSIX, async (t) => {
    const box = new Sandbox(t);
    const { pid } = JSON.parse((await box.trlc(["daemon", "start", ...JSON_FORMAT])).stdout);
    process.kill(pid, "SIGSTOP");
    assert.equal((await box.trlc(["daemon", "stop"])).status, 0);
    await until("its end", () => !isRunning(pid));
    assert.deepEqual(box.socketFiles(), []);
  });

  test("an unsafe folder is named, and watch does without the daemon", NEEDS_POSIX, async (t) => {
    const box = new Sandbox(t, { "m.rsl": MODEL, "a.trlc": objectFile("a", 10) });
    fs.mkdirSync(box.sockets);
    fs.chmodSync(box.sockets, 0o777);
    const { status, stderr } = await box.trlc(["daemon", "start"]);
    assert.equal(status, 2);
    assert.ok(stderr.startsWith(`trlc: error: ${box.sockets} is not safe`), stderr);
    const { errors, work } = await (await box.watch()).report();
    assert.deepEqual([errors, work.daemon], [1, false]);
  });

  test("a request to watch with a wrong body fails, and the daemon goes on", async (t) => {
    const box = new Sandbox(t);
    const { pid, socket: path } = JSON.parse((await box.trlc(["daemon", "start", ...JSON_FORMAT])).stdout);
    const cwd = box.project;
    const bodies = [null, 1, [], {}, { cwd: "relative", args: [] }, { cwd, args: [1] }, { cwd, args: ["--unknown"] }];
    for (const request of bodies.map((body) => ({ command: "watch", body }))) {
      const socket = await tryConnect(path);
      assert.ok(socket);
      socket.write(encode(request));
      const replies = (await socket.toArray()).flatMap(createLineSplitter(10_000));
      assert.match(replies.join("\n"), /^\{"type":"failure"[^\n]*$/, JSON.stringify(request));
    }
    assert.ok(isRunning(pid));
  });
});
