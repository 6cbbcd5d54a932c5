import { FORMATS } from "../report/settings.ts";
import { TAGS } from "../workspace/tags.ts";
import { parseFor } from "./arguments.ts";
import { ACTIONS, type Command, COMMANDS, type Flag, FLAGS, flagsOf, spelling } from "./flags.ts";
import { fail, print } from "./output.ts";

const TAG_WORDS = TAGS.map(({ tag }) => tag).join(" ");
const VALUE_WORDS: Readonly<Record<string, string>> = { TAG: TAG_WORDS, FORMAT: FORMATS.join(" ") };

/** `trlc completion [SHELL]`. The scripts hold all their words, so that pressing Tab starts no process. */
export async function runCompletion(args: readonly string[]): Promise<number> {
  const parsed = parseFor("completion", args, process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  if (parsed.kind === "error") return fail(parsed.message);
  if (parsed.action === "fish") return print(fishScript(), 0);
  return print((parsed.action === "zsh" ? ZSH_PRELUDE : "") + bashScript(), 0);
}

const ZSH_PRELUDE = `\
(( $+functions[compdef] )) || { autoload -Uz compinit && compinit }
autoload -Uz bashcompinit && bashcompinit
`;

function wordsAfter(command: Command): string {
  return command === "explain" ? TAG_WORDS : (ACTIONS[command] ?? []).join(" ");
}

function bashScript(): string {
  const options = (command: Command): string => flagsOf(command).map(spelling).join(" ");
  const values = FLAGS.flatMap((flag: Flag) => {
    return flag.value === undefined ? [] : [`    ${spelling(flag)}) choices="${VALUE_WORDS[flag.value] ?? ""}" ;;`];
  });
  return `\
_trlc() {
  local current=\${COMP_WORDS[COMP_CWORD]} options choices=""
  case \${COMP_WORDS[1]} in
${COMMANDS.map((command) => `    ${command}) options="${options(command)}" ;;`).join("\n")}
    *) options="${options("check")}" ;;
  esac
  case $COMP_CWORD:\${COMP_WORDS[1]} in
    1:*) choices="${COMMANDS.join(" ")}" ;;
${COMMANDS.map((command) => `    2:${command}) choices="${wordsAfter(command)}" ;;`).join("\n")}
  esac
  case $current in -*) choices=$options ;; esac
  case \${COMP_WORDS[COMP_CWORD-1]} in
${values.join("\n")}
  esac
  COMPREPLY=($(compgen -W "$choices" -- "$current"))
}
complete -o default -F _trlc trlc
`;
}

function fishScript(): string {
  const lines = [`complete -c trlc -n __fish_is_first_arg -a "${COMMANDS.join(" ")}"`];
  for (const command of ["check", ...COMMANDS] as const) {
    const seen = "__fish_seen_subcommand_from";
    const start = `complete -c trlc -n "${command === "check" ? `not ${seen} ${COMMANDS.join(" ")}` : `${seen} ${command}`}"`;
    if (wordsAfter(command) !== "") lines.push(`${start} -a "${wordsAfter(command)}"`);
    for (const { name, value } of flagsOf(command)) {
      const words = VALUE_WORDS[value ?? ""];
      const argument = value === undefined ? "" : words === undefined ? " -r" : ` -x -a "${words}"`;
      lines.push(`${start} ${name.length === 1 ? "-s" : "-l"} ${name}${argument}`);
    }
  }
  return `${lines.join("\n")}\n`;
}
