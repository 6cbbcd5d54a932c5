import { exitEarly, parseArguments } from "../arguments.ts";
import { print } from "../output.ts";
import { COMMANDS } from "../registry.ts";
import { type CommandSpec, type Flag, flagsOf, spelling } from "../spec.ts";
import { COMPLETION } from "../specs/completion.ts";
import { PLAIN } from "../specs/plain.ts";

const NAMES = COMMANDS.map(({ name }) => name).join(" ");

/** Runs `trlc completion [SHELL]`. The scripts hold all their words, so that pressing Tab starts no process. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(COMPLETION, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  if (parsed.action === "fish") return print(fishScript(), 0);
  return print((parsed.action === "zsh" ? ZSH_PRELUDE : "") + bashScript(), 0);
}

const ZSH_PRELUDE = `\
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
autoload -Uz bashcompinit && bashcompinit
`;

function wordsAfter({ operands, actions = [] }: CommandSpec): string {
  return [...actions, ...((operands.kind === "words" ? operands.suggestions : undefined) ?? [])].join(" ");
}

/** The result is empty if the shell should offer file names. */
function valuesOf({ choices, suggestions }: Flag): string {
  return (choices ?? suggestions ?? []).join(" ");
}

function bashScript(): string {
  const options = (command: CommandSpec): string => flagsOf(command).map(spelling).join(" ");
  const values = [PLAIN, ...COMMANDS].flatMap((command) =>
    flagsOf(command)
      .filter(({ value }) => value !== undefined)
      .map((flag) => `    ${command.name}:${spelling(flag)}) choices="${valuesOf(flag)}" ;;`),
  );
  return `\
_trlc() {
  local current=\${COMP_WORDS[COMP_CWORD]} name=\${COMP_WORDS[1]} options choices=""
  case $name in
${COMMANDS.map((command) => `    ${command.name}) options="${options(command)}" ;;`).join("\n")}
    *) name=${PLAIN.name} options="${options(PLAIN)}" ;;
  esac
  case $COMP_CWORD:$name in
    1:*) choices="${NAMES}" ;;
${COMMANDS.map((command) => `    2:${command.name}) choices="${wordsAfter(command)}" ;;`).join("\n")}
  esac
  case $current in -*) choices=$options ;; esac
  case $name:\${COMP_WORDS[COMP_CWORD-1]} in
${values.join("\n")}
  esac
  COMPREPLY=($(compgen -W "$choices" -- "$current"))
}
complete -o default -F _trlc trlc
`;
}

function fishScript(): string {
  const lines = COMMANDS.map(
    ({ name, summary }) =>
      `complete -c trlc -n __fish_is_first_arg -a ${name} -d '${summary.replace(/['\\]/g, "\\$&")}'`,
  );
  for (const command of [PLAIN, ...COMMANDS]) {
    const seen = "__fish_seen_subcommand_from";
    const start = `complete -c trlc -n "${command === PLAIN ? `not ${seen} ${NAMES}` : `${seen} ${command.name}`}"`;
    if (wordsAfter(command) !== "") lines.push(`${start} -a "${wordsAfter(command)}"`);
    for (const flag of flagsOf(command)) {
      const argument = flag.value === undefined ? "" : valuesOf(flag) === "" ? " -r" : ` -x -a "${valuesOf(flag)}"`;
      lines.push(`${start} ${flag.name.length === 1 ? "-s" : "-l"} ${flag.name}${argument}`);
    }
  }
  return `${lines.join("\n")}\n`;
}
