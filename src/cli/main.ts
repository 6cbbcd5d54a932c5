#!/usr/bin/env node
// Each command is loaded only when it runs, so that none pays for the dependencies of another.

import { chooseCommand } from "./dispatch.ts";
import { exitWith, fail, note } from "./output.ts";
import type { CommandModule } from "./spec.ts";

async function dispatch(argv: readonly string[]): Promise<number> {
  const choice = chooseCommand(argv);
  if (choice.kind === "error") return fail(choice.message);
  if (choice.note !== undefined) note(choice.note);
  // The bundler makes a chunk of every file that this pattern matches.
  const { run } = (await import(`./commands/${choice.name}.ts`)) as CommandModule;
  return run(choice.args);
}

exitWith(dispatch(process.argv.slice(2)));
