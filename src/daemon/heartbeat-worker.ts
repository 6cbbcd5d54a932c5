import { utimesSync } from "node:fs";
import { workerData } from "node:worker_threads";
import type { HeartbeatData } from "./heartbeat.ts";

const BEAT_EVERY_MS = 500;
// These beats take a minute. A main thread that has not had a turn for so long hangs, and its clients should stop
// waiting.
const BEATS_WITHOUT_TURN = 120;

const { file, turns } = workerData as HeartbeatData;
const never = new Int32Array(new SharedArrayBuffer(4));

for (let lastTurn = 0, beats = 0; ; beats++) {
  Atomics.wait(turns, 0, 0);
  const turn = Atomics.load(turns, 0);
  if (turn !== lastTurn) beats = 0;
  lastTurn = turn;
  if (beats < BEATS_WITHOUT_TURN) beat();
  Atomics.wait(never, 0, 0, BEAT_EVERY_MS);
}

function beat(): void {
  try {
    utimesSync(file, new Date(), new Date());
  } catch {
    // Without the file, clients take a busy daemon for dead and check by themselves, which is safe.
  }
}
