import type { CommandSpec } from "../spec.ts";

export const DAEMON = {
  name: "daemon",
  summary: "Start or stop the daemon",
  flags: [{ name: "format", value: "FORMAT", choices: ["text", "json"] }],
  actions: ["start", "stop", "status"],
  operands: { kind: "action", required: true },
  help: `\
Usage: trlc daemon start|stop|status [--format text|json]
Control the process that keeps results for trlc watch and trlc hook.
They start it themselves, and it leaves when it is idle.

  start    Start it, unless it runs
  stop     Stop it, if it runs
  status   Describe it; exit with 0 if it runs, and with 1 if not
`,
} as const satisfies CommandSpec;
