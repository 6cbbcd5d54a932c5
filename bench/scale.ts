// Measures whether the cost follows the change: each row does the same work in a small setting and in a large one.

import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Editor } from "../test/support/editor.ts";
import { ENVIRONMENT, medianOf, row, run, SCRATCH, time, times, TRLC } from "./bench.ts";
import type { Edit } from "./edits.ts";
import { measure } from "./once.ts";
import { PAUSE_MS, startWatch } from "./watch.ts";

const SAVES = 21;

const MODEL = `package Base
type Item { size Integer  next optional Item }
checks Item { size >= 0, error "a size cannot be negative" }
`;

const packageOf = (index: number, size: number): string =>
  `package P${index}\nimport Base\nBase.Item first { size = ${size} }\nBase.Item second { size = 1  next = first }\n`;

// Each saved text is new, also to the cache on disk.
let serial = 0;

export async function measureScaling(runs: number): Promise<void> {
  const compare = (name: string, large: number, small: number): void =>
    row(name, time(large), time(small), `${times(large / small)} the time`);

  const [few, many] = [await withPackages(100, 0), await withPackages(10_000, 0)];
  compare("`watch`: a save among 10,000 packages, against 100", many.save, few.save);
  compare("The same after a package is added, against before", many.saveAfterAdding, many.save);
  compare("The save that adds a package, among 10,000 against 100", many.adding, few.adding);
  compare("`lsp`: a keystroke among 10,000 packages, against 100", many.keystroke, few.keystroke);
  compare(
    "`watch`: a save of 100 files among 100,000 others, against alone",
    (await withPackages(100, 5000)).save,
    few.save,
  );

  for (const [name, isFull] of Object.entries({ "": false, ", each with a component and a check": true })) {
    const [deep = 0, shallow = 0] = [5000, 1250].map((depth) => timeChain(depth, isFull, runs));
    compare(`A chain of 5,000 \`extends\`${name}, against 1,250`, deep, shallow);
  }
}

type SaveTimes = Record<"save" | "adding" | "saveAfterAdding" | "keystroke", number>;

/** Each of the other folders has 20 files that are not TRLC. */
async function withPackages(count: number, otherFolders: number): Promise<SaveTimes> {
  const cwd = path.join(SCRATCH, "packages");
  const write = (name: string, text: string): void => {
    fs.mkdirSync(path.dirname(path.join(cwd, name)), { recursive: true });
    fs.writeFileSync(path.join(cwd, name), text);
  };
  write("trlc.toml", "");
  write("base.rsl", MODEL);
  for (let index = 0; index < count; index++) write(`part${index % 100}/p${index}.trlc`, packageOf(index, 0));
  for (let index = 0; index < 20 * otherFolders; index++) write(`code/${index % otherFolders}/${index}.c`, "");

  const edit: Edit = { file: path.join(cwd, "part0/p0.trlc"), next: () => packageOf(0, ++serial) };
  const newPackage = (): Edit => ({
    file: path.join(cwd, `new${++serial}.trlc`),
    next: () => `package New${serial}\n`,
  });
  const watch = await startWatch(cwd);
  try {
    const timeSaves = (next: () => Edit): Promise<number> =>
      medianOf(SAVES, async () => (await sleep(PAUSE_MS), watch.save(next())));
    const save = await timeSaves(() => edit);
    const adding = await timeSaves(newPackage);
    const saveAfterAdding = await timeSaves(() => edit);
    await watch.stop();
    return { save, adding, saveAfterAdding, keystroke: await timeKeystrokes(cwd, edit, SAVES) };
  } finally {
    run([...TRLC, "daemon", "stop"], cwd);
    fs.rmSync(cwd, { recursive: true });
  }
}

export async function timeKeystrokes(cwd: string, edit: Edit, runs: number): Promise<number> {
  const editor = await Editor.start(cwd, { env: ENVIRONMENT });
  const file = path.relative(cwd, edit.file);
  await editor.edit(file);
  const ms = await medianOf(runs, async () => {
    const text = edit.next();
    await sleep(PAUSE_MS);
    const started = performance.now();
    await editor.edit(file, text);
    return performance.now() - started;
  });
  await editor.stop();
  return ms;
}

/** Times a single run on a model whose types each extend the one before, with one object of the last type. */
function timeChain(depth: number, isFull: boolean, runs: number): number {
  const cwd = fs.mkdtempSync(path.join(SCRATCH, "chain-"));
  const levels = Array.from({ length: depth }, (_, level) => {
    const head = `type T${level}${level > 0 ? ` extends T${level - 1}` : ""}`;
    const check = `checks T${level} { c${level} != null implies c${level} > 0, "too low" }`;
    return isFull ? `${head} { c${level} optional Integer }\n${check}\n` : `${head} { }\n`;
  });
  fs.writeFileSync(path.join(cwd, "chain.rsl"), `package Chain\n${levels.join("")}`);
  fs.writeFileSync(path.join(cwd, "chain.trlc"), `package Chain\nT${depth - 1} last { }\n`);
  const { ms, status, output } = measure([...TRLC], cwd, runs);
  if (status !== 0) throw new Error(`the chain has errors:\n${output}`);
  return ms;
}
