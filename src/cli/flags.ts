export const COMMANDS = ["watch", "hook", "daemon", "explain", "lsp", "completion"] as const;

/** "check" is `trlc` without a command. */
export type Command = "check" | (typeof COMMANDS)[number];

/** The words that may follow a command. */
export const ACTIONS: Readonly<Partial<Record<Command, readonly string[]>>> = {
  hook: ["install", "uninstall"],
  daemon: ["start", "stop", "status"],
  completion: ["bash", "zsh", "fish"],
};

export interface Flag {
  /** Without dashes. */
  readonly name: string;
  readonly value?: "DIR" | "PATH" | "FILE" | "TAG" | "FORMAT";
  readonly commands: readonly Command[];
}

const CHECKING = ["check", "watch", "hook"] as const;
const VERIFYING = [...CHECKING, "lsp"] as const;

export const FLAGS = [
  { name: "verify", commands: VERIFYING },
  { name: "no-verify", commands: VERIFYING },
  { name: "no-lint", commands: VERIFYING },
  { name: "enable", value: "TAG", commands: VERIFYING },
  { name: "disable", value: "TAG", commands: VERIFYING },
  { name: "error-on-warnings", commands: CHECKING },
  { name: "no-error-recovery", commands: CHECKING },
  { name: "skip-trlc-files", commands: CHECKING },
  { name: "I", value: "DIR", commands: VERIFYING },
  { name: "exclude", value: "PATH", commands: VERIFYING },
  { name: "exclude-from-file", value: "FILE", commands: VERIFYING },
  { name: "include-bazel-dirs", commands: VERIFYING },
  { name: "config", value: "FILE", commands: VERIFYING },
  { name: "format", value: "FORMAT", commands: [...CHECKING, "daemon"] },
  { name: "brief", commands: CHECKING },
  { name: "no-detailed-info", commands: CHECKING },
  { name: "no-user-warnings", commands: CHECKING },
  { name: "show-file-list", commands: CHECKING },
  { name: "log", value: "FILE", commands: ["check"] },
  { name: "debug-api-dump", commands: ["check"] },
  { name: "debug-dump", commands: ["check"] },
  { name: "debug-vcg", commands: ["check"] },
  { name: "no-cache", commands: VERIFYING },
  { name: "no-daemon", commands: VERIFYING },
  { name: "poll", commands: CHECKING },
  // Editors pass this to every language server.
  { name: "stdio", commands: ["lsp"] },
  { name: "version", commands: ["check", ...COMMANDS] },
  { name: "help", commands: ["check", ...COMMANDS] },
] as const satisfies readonly Flag[];

export type FlagName = (typeof FLAGS)[number]["name"];

export function flagsOf(command: Command): Flag[] {
  return FLAGS.filter((flag: Flag) => flag.commands.includes(command));
}

/** As it is typed. */
export function spelling({ name }: Pick<Flag, "name">): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}
