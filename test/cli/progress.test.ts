import assert from "node:assert/strict";
import { test } from "node:test";
import { createProgressLine } from "../../src/cli/progress.ts";

for (const isTTY of [true, false]) {
  test(`progress is ${isTTY ? "late, sparing and erased on a terminal" : "never written to a pipe"}`, (t) => {
    let now = 0;
    t.mock.method(performance, "now", () => now);
    const written: string[] = [];
    const line = createProgressLine({ isTTY, columns: 20 }, (text) => written.push(text), "xterm");
    for (now of [100, 600, 650, 800]) line.show({ step: "parsing", done: now, total: 900 });
    line.clear();
    line.clear();
    const expected = ["\r\x1b[Ktrlc: parsing 600 o", "\r\x1b[Ktrlc: parsing 800 o", "\r\x1b[K"];
    assert.deepEqual(written, isTTY ? expected : []);
  });
}
