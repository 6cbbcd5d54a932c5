#!/usr/bin/env node
// Each command is loaded only when it runs, so that none pays for the dependencies of another.

import { existsSync } from "node:fs";
import { exitWith } from "./output.ts";

async function dispatch(argv: readonly string[]): Promise<number> {
  switch (argv[0]) {
    case "watch":
      return (await import("./watch.ts")).runWatch(argv.slice(1));
    case "daemon":
      return (await import("./daemon.ts")).runDaemon(argv.slice(1));
    case "hook":
      return (await import("./hook.ts")).runHook(argv.slice(1));
    case "explain":
      return (await import("./explain.ts")).runExplain(argv.slice(1));
    case "completion":
      // A script that checks a folder of this name must not pass without having checked it.
      if (existsSync("completion")) return (await import("./check.ts")).runCheck(argv);
      return (await import("./completion.ts")).runCompletion(argv.slice(1));
    case "lsp":
      return (await import("./lsp.ts")).runLanguageServer(argv.slice(1));
    default:
      return (await import("./check.ts")).runCheck(argv);
  }
}

exitWith(dispatch(process.argv.slice(2)));
