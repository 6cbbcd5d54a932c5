// What an edit costs. Every run is a process of its own, so only the store on disk links one to the next.

import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { before, test } from "node:test";
import type { ReportedDiagnostic } from "../../src/report/report.ts";
import type { Files } from "../support/command.ts";
import { folderWith, runProgram, TRLC, trlc } from "../support/command.ts";

// The differences hide the bounds, so that only the solver can prove these checks safe.
const MODEL = `package Plant
tuple Span { low Integer  high Integer }
checks Span { low < high, fatal "empty span" }
type Base { stages Integer }
type Pump extends Base {
  rpm Integer
  flow Integer
  head optional Integer
  ports Integer [2 .. 4]
  name String
  freeze stages = 2
}
checks Pump {
  rpm > flow, fatal "must turn"
  600 / (rpm - flow) > 2, "too fast"
  flow / (stages * (rpm - flow)) > 5, "too little flow"
  ports[1 + flow - flow] > 7, "narrow port"
  head > 3, "low head"
  startswith(name, "P-"), "bad name"
}
`;

const cache = folderWith({});

async function verify(files: Files | string, flags = "", store = cache) {
  const folder = folderWith(typeof files === "string" ? { "model.rsl": files } : files);
  const run = await trlc(folder, `--verify --format json ${flags}`.trim(), { TRLC_CACHE_DIR: store });
  assert.deepEqual([run.status, run.stderr], [0, ""]);
  const { diagnostics, work } = JSON.parse(run.stdout) as {
    diagnostics: ReportedDiagnostic[];
    work: { solverCalls: number };
  };
  return { diagnostics, calls: work.solverCalls, tags: diagnostics.map(({ tag }) => tag) };
}

function edited(from: string, to: string): string {
  assert.ok(MODEL.includes(from), from);
  return MODEL.replaceAll(from, to);
}

function storeFiles(store: string): string[] {
  const entries = fs.readdirSync(store, { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => path.join(entry.parentPath, entry.name));
  return files.filter((file) => file.includes("verdicts"));
}

let first: Awaited<ReturnType<typeof verify>>;
before(async () => {
  first = await verify(MODEL);
  assert.ok(first.calls >= 4, `${first.calls} calls`);
  assert.deepEqual(first.tags, ["vcg-evaluation-of-null"]);
});

test("a stored verdict prints what a fresh one does", async () => {
  assert.deepEqual(await verify(MODEL), { ...first, calls: 0 });
});

const FREE_EDITS: Record<string, Files | string> = {
  "comments, layout and messages": `// New.\n${edited("too fast", "too quick").replaceAll("\n  ", "\n\n /* c */ ")}`,
  "renaming a component, a type and the package, and moving the file": {
    "moved/other.rsl": edited("rpm", "turns")
      .replaceAll("Pump", "Fan")
      .replaceAll("Plant", "Site")
      .replaceAll("Span", "Gap"),
  },
  "components that no check reads": edited(
    "  rpm Integer",
    "  a Span  b optional Span  c Span [1 .. *]  d Decimal [2 .. 3]  rpm Integer",
  ),
  "a requirement file": {
    "model.rsl": MODEL,
    "pumps.trlc": 'package Plant\nPump main { rpm = 100  flow = 95  head = 9  ports = [8, 8]  name = "P-1" }',
  },
};

for (const [edit, files] of Object.entries(FREE_EDITS)) {
  test(`no solver call for ${edit}`, async () => {
    const { calls, tags } = await verify(files);
    assert.deepEqual({ calls, tags }, { calls: 0, tags: first.tags });
  });
}

test("a changed check asks only about itself, and the way back asks nothing", async () => {
  const changed = await verify(edited("600 / (rpm - flow)", "600 / (rpm - flow + 3)"));
  // Its division, and whether it is always true.
  assert.deepEqual([changed.calls, changed.tags], [2, first.tags]);
  assert.deepEqual(await verify(MODEL), { ...first, calls: 0 });
});

const WEAKENINGS = [
  { what: "fatal guard", from: "rpm > flow", to: "rpm >= flow", tag: "vcg-div-by-zero" },
  { what: "bound", from: "[2 .. 4]", to: "[1 .. 4]", tag: "vcg-array-index" },
  { what: "frozen value", from: "stages = 2", to: "stages = 0", tag: "vcg-div-by-zero" },
];

for (const { what, from, to, tag } of WEAKENINGS) {
  test(`a weaker ${what} brings a new diagnostic, and not all is asked again`, async () => {
    const weaker = await verify(edited(from, to));
    assert.ok(weaker.tags.includes(tag) && weaker.calls < first.calls, `${weaker.calls} calls for ${weaker.tags}`);
  });
}

test("a contradiction about other components changes a stored verdict's meaning, and its removal changes it back", async () => {
  const contradictory = await verify(edited("  head > 3", '  flow > rpm, fatal "m"\n  head > 3'));
  assert.deepEqual(contradictory.tags, ["vcg-always-true", "vcg-always-true"]);
  assert.deepEqual((await verify(MODEL)).tags, first.tags);
});

test("--no-cache neither reads nor writes the store", async () => {
  const before = storeFiles(cache);
  const run = await verify(edited("> 7", "> 77"), "--no-cache");
  assert.equal(run.calls, first.calls);
  assert.deepEqual(storeFiles(cache), before);
});

test("a damaged store changes no answer, and mends itself", async () => {
  const store = folderWith({});
  fs.cpSync(cache, store, { recursive: true });
  const files = storeFiles(store);
  const texts = files.map((file) => fs.readFileSync(file, "utf8"));
  const damages = [
    (text: string) => text.replace(/"(un)?sat"/, (_, un) => (un ? '"sat"' : '"unsat"')),
    (text: string) => text.slice(0, -3),
    () => "",
    (_: string, index: number) => texts[(index + 1) % texts.length],
    () => Buffer.from([0xff, 0, 0xfe]),
  ];
  files.forEach((file, index) => fs.writeFileSync(file, damages[index % damages.length](texts[index], index)));
  assert.deepEqual(await verify(MODEL, "", store), first);
  assert.equal((await verify(MODEL, "", store)).calls, 0);
});

test("a store that cannot be written costs only time", async () => {
  const blocked = path.join(folderWith({ file: "" }), "file");
  assert.deepEqual(await verify(MODEL, "", blocked), first);
});

test(
  "a store that is full costs only time, and is left without drafts",
  { skip: process.platform === "win32" },
  async () => {
    const store = folderWith({});
    // Files can then be created but not written to, as on a full disk.
    const command = [
      "sh",
      "-c",
      'ulimit -f 0 && exec "$@"',
      "sh",
      process.execPath,
      TRLC,
      "--verify",
      "--format",
      "json",
    ];
    const run = await runProgram(folderWith({ "model.rsl": MODEL }), command, { TRLC_CACHE_DIR: store });
    assert.deepEqual([run.status, run.stderr], [0, ""]);
    assert.deepEqual(JSON.parse(run.stdout).diagnostics, first.diagnostics);
    assert.deepEqual(storeFiles(store), []);
  },
);

test("processes that fill one store at the same time agree, and leave it whole", async () => {
  const store = folderWith({});
  const runs = await Promise.all([verify(MODEL, "", store), verify(MODEL, "", store)]);
  for (const { diagnostics } of runs) assert.deepEqual(diagnostics, first.diagnostics);
  assert.deepEqual(
    storeFiles(store).filter((file) => path.basename(file).includes(".")),
    [],
  );
  assert.equal((await verify(MODEL, "", store)).calls, 0);
});
