import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { MAX_LOG_BYTES } from "../../src/daemon/log.ts";
import { createOutbox } from "../../src/daemon/outbox.ts";
import { createLineSplitter, encode, MAX_REQUEST_BYTES } from "../../src/daemon/protocol.ts";
import { Random } from "../../tools/random.ts";
import { until } from "./sandbox.ts";
import { Toy } from "./toy.ts";

const TEXTS = ["", "\n", "\r\n", "\0", '"', "\\", "ä", "😀", "\ud800", "\u2028", "__proto__", "x".repeat(70_000)];

function anyValue(random: Random, depth = 0): unknown {
  const inner = (): unknown => anyValue(random, depth + 1);
  const makers = [
    () => random.pick([null, true, false, 0, -1.5]),
    () => random.some(0, 3, () => random.pick(TEXTS)).join(""),
    () => random.some(0, 3, inner),
    () => Object.fromEntries(random.some(0, 3, () => [random.pick(TEXTS), inner()])),
  ];
  return random.pick(makers.slice(0, depth > 2 ? 2 : 4))();
}

function damaged(random: Random, message: string): Buffer {
  const bytes = Buffer.from(message);
  const at = random.integer(0, Math.min(bytes.length - 1, 60));
  const noise = Buffer.from(random.some(1, 8, () => random.integer(0, 255)));
  return random.pick([
    () => bytes.subarray(0, at),
    () => bytes.subarray(at),
    () => Buffer.concat([bytes.subarray(0, at), noise, bytes.subarray(at + random.integer(0, 4))]),
    () => Buffer.concat([bytes, noise, bytes]),
    () => Buffer.from(`${JSON.stringify(anyValue(random))}\n`),
    () => Buffer.from(`${"[".repeat(50_000)}\n`),
  ])();
}

function inPieces(random: Random, bytes: Buffer): Buffer[] {
  const cuts = [0, ...random.some(0, 5, () => random.integer(0, bytes.length)).sort((a, b) => a - b), bytes.length];
  return cuts.slice(1).map((end, index) => bytes.subarray(cuts[index], end));
}

/** Writes the pieces, and gives all that comes back until the connection closes. */
async function exchange(path: string, pieces: Buffer[], hangUp: boolean): Promise<string> {
  const socket = net.connect(path).setEncoding("utf8");
  let received = "";
  socket.on("data", (text) => (received += text)).on("error", () => undefined);
  const closed = new Promise((resolve) => socket.on("close", resolve));
  for (const piece of pieces) await new Promise((resolve) => socket.write(piece, resolve));
  if (hangUp) socket.end();
  await closed;
  return received;
}

test("lines come out whole wherever the stream is cut", () => {
  const random = new Random(1);
  for (let round = 0; round < 300; round++) {
    const lines = random.some(1, 4, () => random.some(0, 4, () => random.pick(["a", "ä", "😀", "\r"])).join(""));
    const split = createLineSplitter(16);
    const bytes = Buffer.from(`${lines.join("\n")}\nrest`);
    assert.deepEqual(inPieces(random, bytes).flatMap(split), lines);
  }
  assert.equal(createLineSplitter(16)(Buffer.alloc(17, "x")), null);
});

test("whatever a client sends, the daemon goes on, and other clients get their own answers", async (t) => {
  const toy = new Toy(t);
  const { pid } = await toy.subscribe();
  const random = new Random(2);
  for (let round = 0; round < 300; round++) {
    const body = anyValue(random);
    const command = random.pick(["echo", "throw", "wait", "constructor", ""]);
    const pieces = inPieces(random, damaged(random, encode({ command, body })));
    const [received, response] = await Promise.all([
      exchange(toy.daemon.address.socket, pieces, true),
      toy.ask("echo", body),
    ]);
    assert.deepEqual(response, { answered: true, answer: body }, `round ${round}`);
    assert.match(received, /^$|^\{"type":"(answer|failure|event)"/);
  }
  assert.equal((await toy.self()).pid, pid);
  const log = fs.statSync(toy.daemon.address.log);
  assert.ok(log.size > 0 && log.size <= MAX_LOG_BYTES);
});

test("whatever comes back, a client has an answer only if a whole one was sent", async (t) => {
  const toy = new Toy(t);
  let reply: Buffer = Buffer.alloc(0);
  const server = net.createServer((socket) =>
    socket.on("error", () => undefined).once("data", () => socket.end(reply)),
  );
  await once(server.listen(toy.daemon.address.socket), "listening");
  t.after(() => server.close());
  const random = new Random(3);
  const seen = new Set<boolean>();
  for (let round = 0; round < 300; round++) {
    reply = damaged(random, encode({ type: "answer", answer: anyValue(random) }));
    const response = await toy.ask("echo");
    seen.add(response.answered);
    if (!response.answered) continue;
    assert.ok(reply.includes("\n"));
    assert.deepEqual(JSON.parse(reply.toString().split("\n")[0]), { type: "answer", answer: response.answer });
  }
  assert.equal(seen.size, 2);
});

test("a malformed or oversized request ends its connection, with the reason", async (t) => {
  const toy = new Toy(t);
  const { pid } = await toy.self();
  const { socket } = toy.daemon.address;
  assert.match(await exchange(socket, [Buffer.from("hello\n")], false), /the request is malformed/);
  assert.match(await exchange(socket, [Buffer.alloc(MAX_REQUEST_BYTES + 1, "x")], false), /the request is too long/);
  assert.equal((await toy.self()).pid, pid);
});

test("a client that leaves has its request aborted", async (t) => {
  const toy = new Toy(t);
  const leave = new AbortController();
  await toy.subscribe(leave.signal);
  leave.abort();
  await until("the abort", async () => (await toy.self()).departures === 1);
});

test("a handler's exception ends its request only, and the log of many stays bounded", async (t) => {
  const toy = new Toy(t);
  const { pid } = await toy.self();
  for (let round = 0; round < 60; round++) {
    const reason = `fault ${round} ${"x".repeat(3_000)}`;
    assert.deepEqual(await toy.ask("throw", reason), { answered: false, cause: "failed", reason });
    assert.ok(fs.statSync(toy.daemon.address.log).size <= MAX_LOG_BYTES);
  }
  assert.match(fs.readFileSync(toy.daemon.address.log, "utf8"), /fault 59/);
  assert.equal((await toy.self()).pid, pid);
});

test("a client that does not read gets the latest event of each kind, in their order", async () => {
  const sent: string[] = [];
  let resume = (): void => undefined;
  const stalled = new Promise<void>((resolve) => (resume = resolve));
  const post = createOutbox<{ kind: string; n: number }>(({ kind, n }) => (sent.push(kind + n), stalled));
  for (const [n, kind] of ["result", "result", "error", "notice", "result"].entries()) post({ kind, n });
  resume();
  await until("the last event", () => sent.includes("result4"));
  assert.deepEqual(sent, ["result0", "error2", "notice3", "result4"]);
});
