#!/usr/bin/env node
// The installed command. It is bundled with the hook's client as one CommonJS file, since Node's loader of ES modules
// would take about as long as the whole of a hook run may. Every other command goes on to main.ts.

import { run } from "./commands/hook.ts";
import { exitWith } from "./output.ts";

if (process.argv[2] === "hook") exitWith(run(process.argv.slice(3)));
else void import("./main.ts");
