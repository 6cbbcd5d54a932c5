import type { CommandSpec } from "../spec.ts";

export const COMPLETION = {
  name: "completion",
  summary: "Print a script for a shell",
  flags: [],
  actions: ["bash", "zsh", "fish"],
  operands: { kind: "action", required: false },
  // A script that checks a folder of this name must not pass without having checked it.
  yieldsToPath: true,
  help: `\
Usage: trlc completion [bash|zsh|fish]
Print a script that completes commands, options and tags (default: bash).

  bash   Add to ~/.bashrc:     eval "$(trlc completion bash)"
  zsh    Add to ~/.zshrc:      eval "$(trlc completion zsh)"
  fish   Add to config.fish:   trlc completion fish | source
`,
} as const satisfies CommandSpec;
