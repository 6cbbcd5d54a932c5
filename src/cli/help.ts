import type { Command } from "./flags.ts";

// Each page fits a terminal of 80 columns and 24 lines, with the prompt after it.

const SELECTING = `\
  --no-lint                   Report no lint or verifier findings
  --enable TAG, --disable TAG Turn one kind of finding on or off
  -I DIR                      Load files from DIR when something needs them
  --exclude PATH              Leave PATH out (--exclude-from-file FILE: a list)
  --include-bazel-dirs        Also enter folders named bazel-*
  --config FILE               Use FILE in place of the nearest trlc.toml`;

const REPORTING = `\
  --skip-trlc-files           Check the models only
  --error-on-warnings         Fail on warnings too
  --no-error-recovery         Give up on a file at its first error
  --format FORMAT             text (default), json, sarif or github
  --brief, --no-detailed-info One line a message; or only drop the details
  --no-user-warnings          Count check warnings, but do not list them
  --show-file-list            List the files after a clean run`;

const NO_VERIFY = "  --no-verify                 Do not verify the checks with Z3";
const NO_CACHE = "  --no-cache                  Neither read nor store the verifier's verdicts";
const NO_DAEMON = "  --no-daemon                 Work in this process";

export const HELP: Readonly<Record<Command, string>> = {
  check: `\
Usage: trlc [options] [DIR|FILE ...]    Check TRLC files once (default: .)
       trlc watch|hook|daemon|explain|lsp|completion [--help]

  --verify, --no-verify       Prove with Z3 that no check can go wrong, or not
${SELECTING}
${REPORTING}
  --log FILE [PREFIX]         Write to FILE, and cut PREFIX from paths
  --debug-api-dump            Print all record objects as JSON
  --debug-dump, --debug-vcg   Print the resolved model; print the SMT queries
${NO_CACHE}
  --version, --help           Exit status: 0 passed, 1 failed, 2 could not check
`,
  watch: `\
Usage: trlc watch [options] [DIR|FILE ...]
Check and verify again after every save.

${NO_VERIFY}
${SELECTING}
${REPORTING}
  --poll                      Look for changes without file events
${NO_CACHE}
${NO_DAEMON}
`,
  hook: `\
Usage: trlc hook [options] [DIR|FILE ...]   Check what is about to be committed
       trlc hook install|uninstall          Add or remove the git hooks

${NO_VERIFY}
${SELECTING}
${REPORTING}
${NO_CACHE}
${NO_DAEMON}
`,
  daemon: `\
Usage: trlc daemon start|stop|status [--format text|json]
Control the process that keeps results for trlc watch and trlc hook.
They start it themselves, and it leaves when it is idle.

  start    Start it, unless it runs
  stop     Stop it, if it runs
  status   Describe it; exit with 0 if it runs, and with 1 if not
`,
  explain: `\
Usage: trlc explain [TAG]
Say what a lint or verifier tag means, with a bad and a good example.
Without TAG, list all tags.
`,
  lsp: `\
Usage: trlc lsp [options]
Run the language server on standard input and output.

${NO_VERIFY}
${SELECTING}
${NO_CACHE}
`,
  completion: `\
Usage: trlc completion [bash|zsh|fish]
Print a script that completes commands, options and tags (default: bash).

  bash   Add to ~/.bashrc:     eval "$(trlc completion bash)"
  zsh    Add to ~/.zshrc:      eval "$(trlc completion zsh)"
  fish   Add to config.fish:   trlc completion fish | source
`,
};
