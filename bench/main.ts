// npm run bench -- [--only PART,…] [--runs N] [--no-reference] [FOLDER…]
// Prints a Markdown table for each project. docs/performance.md says what the rows mean.

import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { parseArgs } from "node:util";
import { findReference } from "../tools/reference.ts";
import { ENVIRONMENT, median, medianOf, row, run, SCRATCH, time, times, TRLC } from "./bench.ts";
import { measureDiff } from "./diff.ts";
import { checkEdit, type Edit, objectEdit } from "./edits.ts";
import { measureFormatting } from "./format.ts";
import { commitAll, CROWDED, measureCrowded, timeHook } from "./hook.ts";
import { assertAgreement, measure } from "./once.ts";
import { type Size, writeProject } from "./projects.ts";
import { measureScaling, timeKeystrokes } from "./scale.ts";
import { daemonMegabytes, PAUSE_MS, startWatch } from "./watch.ts";

const PARTS = "once,verify,watch,diff,hook,editor,memory";
/** This name stands for the rows that compare a large setting with a small one. */
const SCALING = "scaling";
const SAVES = 41;
// The reference would take several minutes and gigabytes on more.
const LARGEST_FOR_REFERENCE = 30e6;

const OWN: Readonly<Record<string, Size & { readonly parts: string }>> = {
  tiny: { modules: 1, filesInModule: 1, objectsInFile: 5, parts: "once,verify" },
  usual: { modules: 20, filesInModule: 5, objectsInFile: 200, parts: PARTS },
  "long-files": { modules: 2, filesInModule: 3, objectsInFile: 3300, parts: "once,watch" },
  tenfold: { modules: 200, filesInModule: 5, objectsInFile: 200, parts: "once,watch,hook" },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    only: { type: "string", default: PARTS },
    runs: { type: "string", default: "3" },
    "no-reference": { type: "boolean" },
  },
});

/** Gives the reference's time for a whole run, verified if that was measured. */
function singleRuns(cwd: string, wants: (part: string) => boolean, reference: string | undefined): number | undefined {
  const emptyCache = (): void => fs.rmSync(ENVIRONMENT.TRLC_CACHE_DIR, { recursive: true, force: true });
  const compare = (flags: string[], cases: Record<string, (() => void) | undefined>): number | undefined => {
    const theirs = reference === undefined ? undefined : measure([reference, ...flags], cwd, Number(values.runs));
    for (const [name, before] of Object.entries(cases)) {
      const ours = measure([...TRLC, ...flags], cwd, 2 * Number(values.runs) + 1, before);
      if (theirs !== undefined) assertAgreement(ours, theirs);
      const against = theirs && [
        `${time(theirs.ms)}, ${theirs.mb.toFixed(0)} MB`,
        `${times(theirs.ms / ours.ms)} as fast`,
      ];
      row(
        `\`${["trlc", ...flags].join(" ")}\`${name}`,
        `${time(ours.ms)}, ${ours.mb.toFixed(0)} MB`,
        ...(against ?? ["", ""]),
      );
    }
    return theirs?.ms;
  };
  const edit = objectEdit(cwd);
  const edited = edit && { ", one object edited": (): void => fs.writeFileSync(edit.file, edit.next()) };
  const plain = wants("once") ? compare([], { ", empty cache": emptyCache, ...edited }) : undefined;
  if (wants("once")) measureFormatting(cwd, 2 * Number(values.runs) + 1, emptyCache);
  if (!wants("verify")) return plain;
  const caches = { ", empty cache": emptyCache, ", full cache": undefined };
  compare(["--verify", "--skip-trlc-files"], caches);
  return compare(["--verify"], { ...caches, ...edited });
}

async function keptRuns(cwd: string, wants: (part: string) => boolean, wholeRun: number | undefined): Promise<void> {
  const [object, check] = [objectEdit(cwd), checkEdit(cwd)];
  if (object === undefined) return;
  const against = (ms: number): string[] =>
    wholeRun === undefined ? ["", ""] : [time(wholeRun), `${times(wholeRun / ms)} as fast`];

  if (wants("diff")) await measureDiff(cwd, object, Number(values.runs));

  if (wants("watch") || wants("memory")) {
    const watch = await startWatch(cwd);
    const save = async (edit: Edit): Promise<number> => (await sleep(PAUSE_MS), watch.save(edit));
    for (const [name, edit] of wants("watch") ? Object.entries({ object, check }) : []) {
      if (edit === undefined) continue;
      const ms = await medianOf(SAVES, () => save(edit));
      row(`\`watch\`: save one ${name} (${watch.work()})`, time(ms), ...against(ms));
    }
    if (wants("memory")) {
      // The collector makes memory a sawtooth, so each figure is the median over the last few edits.
      const after = async (edits: number): Promise<number> => {
        const samples = [];
        for (let left = edits; left > 0; left--) {
          await watch.save(object);
          if (left <= 21) samples.push(daemonMegabytes(cwd));
        }
        return median(samples);
      };
      const [early, late] = [await after(100), await after(9900)];
      row(
        "The daemon after 10,000 edits",
        `${late.toFixed(0)} MB`,
        `${early.toFixed(0)} MB after 100`,
        `${(late / early).toFixed(2)}× the memory`,
      );
    }
    await watch.stop();
  }

  if (wants("editor")) {
    const ms = await timeKeystrokes(cwd, object, SAVES);
    row("`lsp`: one keystroke", time(ms), ...against(ms));
  }

  const other = { file: path.join(cwd, "notes.txt"), next: () => `${performance.now()}\n` };
  const hooks = [
    ["one file staged", object, "git"],
    ["one file staged, run by hand", object, "person"],
    ["no TRLC file staged", other, "git"],
  ] as const;
  for (const [name, edit, starter] of wants("hook") ? hooks : []) {
    const { hook, node } = await timeHook(cwd, edit, starter);
    row(`\`hook\`: ${name}`, time(hook), `${time(node)} for \`node -e 0\``, `${times(hook / node)} the time`);
  }
}

function startTable(title: string): void {
  console.log(`\n### ${title}\n`);
  row("Measured", "Ours", "Against", "Ratio");
  row("---", "---", "---", "---");
}

async function benchmark(name: string): Promise<void> {
  if (name === SCALING && !fs.existsSync(name)) {
    startTable(name);
    return measureScaling(2 * Number(values.runs) + 1);
  }
  if (name === CROWDED && !fs.existsSync(name)) {
    startTable(name);
    return measureCrowded();
  }
  const own = Object.hasOwn(OWN, name) && !fs.existsSync(name) ? OWN[name] : undefined;
  const wants = (part: string): boolean =>
    [values.only, own?.parts ?? PARTS].every((list) => list.split(",").includes(part));
  const cwd = path.join(SCRATCH, "project");
  if (own !== undefined) writeProject(cwd, own);
  else fs.cpSync(name, cwd, { recursive: true, dereference: true, filter: (file) => path.basename(file) !== ".git" });

  let bytes = 0;
  for (const entry of ["", ...fs.readdirSync(cwd, { recursive: true, encoding: "utf8" })]) {
    fs.chmodSync(path.join(cwd, entry), 0o755);
    if (/\.(?:rsl|trlc|trlc\.md)$/.test(entry)) bytes += fs.statSync(path.join(cwd, entry)).size;
  }
  startTable(`${path.basename(name)}: ${(bytes / 1e6).toFixed(2)} MB`);
  const wholeRun = singleRuns(
    cwd,
    wants,
    values["no-reference"] || bytes > LARGEST_FOR_REFERENCE ? undefined : findReference().command,
  );

  run(["git", "init", "--quiet"], cwd);
  commitAll(cwd);
  try {
    await keptRuns(cwd, wants, wholeRun);
  } finally {
    run([...TRLC, "daemon", "stop"], cwd);
    fs.rmSync(cwd, { recursive: true });
  }
}

console.log(`${os.availableParallelism()} cores (${os.cpus()[0]?.model}), ${os.type()}, Node ${process.version}`);
try {
  for (const name of positionals.length > 0 ? positionals : [...Object.keys(OWN), SCALING, CROWDED])
    await benchmark(name);
} finally {
  fs.rmSync(SCRATCH, { recursive: true, force: true });
}
