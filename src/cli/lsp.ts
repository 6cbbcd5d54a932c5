import { createConnection } from "vscode-languageserver/node";
import { serve } from "../lsp/server.ts";
import { parseArguments } from "./arguments.ts";
import { fail, print } from "./output.ts";
import { Services } from "./services.ts";
import { programVersion } from "./version.ts";

export function runLanguageServer(args: readonly string[]): Promise<number> {
  // VS Code adds this one, and the connection reads it by itself.
  const own = args.filter((word) => !word.startsWith("--clientProcessId="));
  const parsed = parseArguments(["lsp", ...own], process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  if (parsed.kind === "error") return Promise.resolve(fail(parsed.message));

  const services = new Services();
  serve(createConnection(process.stdin, process.stdout), {
    engine: services.engine(parsed.cache),
    disk: services.disk,
    request: parsed.request,
    version: programVersion(),
    onVerified: () => services.warmUp(parsed.cache),
    onShutdown: () => services.close(),
  });
  // The connection ends the process, with the status that the protocol prescribes.
  return new Promise(() => undefined);
}
