import { createConnection } from "vscode-languageserver/node";
import { Services } from "../../daemon/services.ts";
import { serve } from "../../lsp/server.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { requestOf } from "../settings.ts";
import { LSP } from "../specs/lsp.ts";
import { programVersion } from "../version.ts";

export function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(LSP, args);
  // Given --clientProcessId, the protocol's library starts a timer as it loads, which would keep the process alive.
  if (parsed.kind !== "run") return exitEarly(parsed).then((status) => process.exit(status));
  const cache = !parsed.flags["no-cache"];

  const services = new Services();
  serve(createConnection(process.stdin, process.stdout), {
    engine: services.engine(cache),
    disk: services.disk,
    request: requestOf(parsed, { cwd: process.cwd(), verifyByDefault: true }),
    version: programVersion(),
    onShutdown: () => services.close(),
  });
  // The connection ends the process, with the status that the protocol prescribes.
  return new Promise(() => undefined);
}
