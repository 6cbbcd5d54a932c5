#!/usr/bin/env node
// Each command is loaded only when it runs, so that none pays for the dependencies of another.

import { existsSync } from "node:fs";
import { exitWith } from "./output.ts";
import { COMMANDS } from "./registry.ts";
import { type CommandModule, PLAIN_NAME } from "./spec.ts";

async function dispatch(argv: readonly string[]): Promise<number> {
  const command = COMMANDS.find(({ name }) => name === argv[0]);
  const isPlain = command === undefined || (command.yieldsToPath === true && existsSync(command.name));
  // The bundler makes a chunk of every file that this pattern matches.
  const { run } = (await import(`./commands/${isPlain ? PLAIN_NAME : command.name}.ts`)) as CommandModule;
  return run(isPlain ? argv : argv.slice(1));
}

exitWith(dispatch(process.argv.slice(2)));
