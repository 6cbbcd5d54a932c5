// This file is the entry point of Z3's thread, which answers one query at a time. If Z3 crashes or outgrows its memory,
// the thread ends.

import { parentPort, workerData } from "node:worker_threads";
import type { Query } from "../verify/smt/query.ts";
import { Procedure } from "./procedure.ts";
import type { WorkerData, WorkerMessage } from "./thread.ts";
import { MalformedQuery, loadZ3 } from "./z3.ts";

const { memoryMb } = workerData as WorkerData;
const procedure = new Procedure(await loadZ3(memoryMb));

function send(message: WorkerMessage): void {
  parentPort?.postMessage(message);
}

parentPort?.on("message", (query: Query) => {
  try {
    send({ answer: procedure.answer(query) });
  } catch (thrown) {
    if (!(thrown instanceof MalformedQuery)) throw thrown;
    send({ malformed: thrown.message });
  }
});
send({ ready: true });
