import assert from "node:assert/strict";
import type { TestContext } from "node:test";
import { type Files, type Place, type Run, Sandbox } from "../support/git-sandbox.ts";

export const MODEL = `package Pumps
enum Size { small large }
type Pump {
  size Size
  backup optional Pump
}
`;

/** A requirement file with one object. Its size stands on line 3. */
export function pump(name: string, size = "small", backup?: string): string {
  return `package Pumps\nPump ${name} {\n  size = Size.${size}\n${backup ? `  backup = ${backup}\n` : ""}}\n`;
}

export const PROJECT: Files = { "model.rsl": MODEL, "a.trlc": pump("A"), "readme.txt": "Pumps\n" };

export function sandbox(t: TestContext): Sandbox {
  const box = new Sandbox();
  t.after(() => box.remove());
  return box;
}

/** A repository that has the hooks installed, and `files` in its first commit. */
export async function guarded(t: TestContext, files = PROJECT, ...initOptions: string[]): Promise<Place> {
  const repository = await sandbox(t).repository("repo", files, ...initOptions);
  assertPasses(await repository.trlc("hook", "install"), /Installed/);
  return repository;
}

/** By default, it must also have checked something. */
export function assertPasses(run: Run, expected = /Processed [1-9].* and found no issues/): void {
  assert.equal(run.status, 0, run.output);
  assert.match(run.output, expected);
}

export function assertSilent(run: Run): void {
  assert.deepEqual([run.status, run.output], [0, ""]);
}

/** Git ends with 1 whatever the hook's status is. */
export function assertFails(run: Run, ...expected: RegExp[]): void {
  assert.equal(run.status, 1, run.output);
  for (const each of expected) assert.match(run.output, each);
}

export function assertCannotCheck(run: Run, expected: RegExp): void {
  assert.equal(run.status, 2, run.output);
  assert.match(run.stderr, expected);
  assert.doesNotMatch(run.stderr, /internal error|\n\s+at /);
}

export interface JsonReport {
  ok: boolean;
  errors: number;
  warnings: number;
  models: number;
  requirementFiles: number;
  diagnostics: { file: string; line: number | null; message: string; project: string | null }[];
  work: { daemon: boolean; filesParsed: number; objectsChecked: number; solverCalls: number };
}

export async function report(place: Place, ...args: string[]): Promise<JsonReport> {
  const run = await place.trlc(...args, "--format", "json");
  assert.notEqual(run.status, 2, run.output);
  return JSON.parse(run.stdout) as JsonReport;
}
