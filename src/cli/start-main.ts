#!/usr/bin/env node
// The installed command. It is bundled with the hook's client as one CommonJS file, since Node's loader of ES modules
// would take about as long as the whole of a hook run may. Plain `trlc` has a CommonJS bundle too, and every other
// command goes on to main.ts.

import { fileURLToPath } from "node:url";
import { addressSpaceFlags } from "../daemon/address-space.ts";
import { run as runHook } from "./commands/hook.ts";
import { exitWith } from "./output.ts";
import type { CommandModule } from "./spec.ts";

/** The build fills this in, which spares the hook the loading of every command's spec. */
declare const COMMAND_NAMES: readonly string[];

async function runPlain(args: readonly string[]): Promise<number> {
  const { loadBundle } = await import("../store/code-cache.ts");
  const bundle = loadBundle(fileURLToPath(new URL("plain.cjs", import.meta.url)));
  const status = await (bundle.exports as CommandModule).run(args);
  // The cache holds the functions that have run, so it is worth keeping only after a check.
  const hasChecked = status <= 1 && !args.some((each) => ["-h", "--help", "--version"].includes(each));
  if (hasChecked && !args.includes("--no-cache")) bundle.saveCodeCache();
  return status;
}

const args = process.argv.slice(2);
const [first = ""] = args;
const missingFlags = addressSpaceFlags().filter((flag) => !process.execArgv.includes(flag));
if (missingFlags.length > 0) exitWith(import("./restart.ts").then(({ restartWith }) => restartWith(missingFlags)));
else if (first === "hook") exitWith(runHook(args.slice(1)));
else if (COMMAND_NAMES.includes(first) || first.startsWith("--command")) void import("./main.ts");
else exitWith(runPlain(args));
