import { CACHING_FLAGS, NO_CACHE_HELP, NO_VERIFY_HELP, SELECTING_FLAGS, SELECTING_HELP } from "../shared-flags.ts";
import type { CommandSpec } from "../spec.ts";

export const LSP = {
  name: "lsp",
  summary: "Serve an editor",
  flags: [
    ...SELECTING_FLAGS,
    ...CACHING_FLAGS,
    // Editors pass this flag to every language server.
    { name: "stdio" },
    // The protocol's library reads this flag by itself, and ends the server when that process is gone.
    { name: "clientProcessId", value: "PID" },
  ],
  operands: { kind: "paths" },
  help: `\
Usage: trlc lsp [options]
Run the language server on standard input and output.

${NO_VERIFY_HELP}
${SELECTING_HELP}
${NO_CACHE_HELP}
`,
} as const satisfies CommandSpec;
