import yargs from "yargs";
import { nearest } from "../model/suggest.ts";
import { FORMATS, type OutputSettings } from "../report/settings.ts";
import type { Request } from "../workspace/request.ts";
import { ACTIONS, type Command, COMMANDS, FLAGS, type FlagName, flagsOf, spelling } from "./flags.ts";
import { HELP } from "./help.ts";
import { programVersion } from "./version.ts";

export type Parsed =
  | Invocation
  /** Help or the version: print it and exit with 0. */
  | { readonly kind: "text"; readonly text: string }
  /** Print `trlc: error: MESSAGE` on standard error and exit with 2. */
  | { readonly kind: "error"; readonly message: string };

export interface Invocation {
  readonly kind: "run";
  readonly command: Command;
  /** The word after the command, such as "install" or "status". For `explain` it is the tag. */
  readonly action: string | null;
  readonly request: Request;
  /** `colour`, `terminal` and `daemon` are false: they depend on more than the arguments. */
  readonly output: OutputSettings;
  readonly cache: boolean;
  readonly daemon: boolean;
  readonly poll: boolean;
  readonly log: string | null;
  readonly debug: { readonly apiDump: boolean; readonly dump: boolean; readonly vcg: boolean };
}

// Every argument stays the string that was typed, and every option has one spelling.
const LITERALLY = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "populate--": false,
  "short-option-groups": false,
};

const VERSION = programVersion();

/**
 * `argv` is all that follows `trlc`; only its first word can name a command. This prints nothing, and its answer
 * depends on neither the disk nor the environment.
 */
export function parseArguments(argv: readonly string[], cwd: string): Parsed {
  const command = COMMANDS.find((name) => name === argv[0]);
  return command === undefined ? parseFor("check", argv, cwd) : parseFor(command, argv.slice(1), cwd);
}

/** `args` is all that follows the command. */
export function parseFor(command: Command, args: readonly string[], cwd: string): Parsed {
  try {
    return parse(command, args, cwd);
  } catch (error) {
    if (!(error instanceof WrongArguments)) throw error;
    return { kind: "error", message: `${error.message}; see trlc ${command === "check" ? "" : `${command} `}--help` };
  }
}

class WrongArguments extends Error {}

function parse(command: Command, args: readonly string[], cwd: string): Parsed {
  const { words, log } = normalise(args, command);
  const options = flagsOf(command).map(
    ({ name, value }) => [name, { type: value ? "string" : "boolean", nargs: value ? 1 : 0 }] as const,
  );
  const parsed = yargs()
    .locale("en")
    .help(false)
    .version(false)
    .parserConfiguration(LITERALLY)
    .options(Object.fromEntries(options))
    .fail((message) => {
      throw new WrongArguments(message.replace(/^Not enough arguments following: (.*)/, needsValue));
    })
    .parseSync(words);
  const has = (name: FlagName): boolean => parsed[name] !== undefined;
  const all = (name: FlagName): string[] => (has(name) ? [parsed[name]].flat().map(String) : []);

  if (has("help")) return { kind: "text", text: HELP[command] };
  if (has("version")) return { kind: "text", text: `${VERSION}\n` };
  const format = FORMATS.find((name) => name === (all("format").at(-1) ?? "text"));
  if (format === undefined) throw new WrongArguments(`--format must be one of ${FORMATS.join(", ")}`);
  for (const name of ["debug-api-dump", "debug-dump"] as const) {
    if (has(name) && format !== "text") throw new WrongArguments(`--${name} needs --format text`);
  }
  const { action, operands } = splitOperands(command, args[0], parsed._.map(String));
  const lastVerify = words.slice(0, words.indexOf("--")).findLast((word) => /^--(?:no-)?verify$/.test(word));

  return {
    kind: "run",
    command,
    action,
    request: {
      cwd,
      operands,
      include: all("I"),
      exclude: all("exclude"),
      excludeLists: all("exclude-from-file"),
      config: all("config").at(-1) ?? null,
      lint: has("no-lint") ? false : null,
      errorOnWarnings: has("error-on-warnings") ? true : null,
      verify: lastVerify === undefined ? null : lastVerify === "--verify",
      verifyByDefault: command !== "check",
      enable: all("enable"),
      disable: all("disable"),
      errorRecovery: !has("no-error-recovery"),
      modelsOnly: has("skip-trlc-files"),
      enterBazelFolders: has("include-bazel-dirs"),
    },
    output: {
      format,
      brief: has("brief"),
      details: !has("no-detailed-info"),
      userWarnings: !has("no-user-warnings"),
      fileList: has("show-file-list"),
      pathPrefix: log[1] ?? "",
      colour: false,
      terminal: false,
      daemon: false,
      version: VERSION,
    },
    cache: !has("no-cache"),
    daemon: !has("no-daemon"),
    poll: has("poll"),
    log: log[0] ?? null,
    debug: { apiDump: has("debug-api-dump"), dump: has("debug-dump"), vcg: has("debug-vcg") },
  };
}

function needsValue(_: string, name: string): string {
  return `${spelling({ name })} needs a value`;
}

/**
 * Settles what yargs reads differently from the reference: `-Idir`, the one or two values of `--log`, and options
 * that it would take under another spelling. The words always hold a `--`.
 */
function normalise(args: readonly string[], command: Command): { words: string[]; log: readonly string[] } {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const isOption = (word: string): boolean => word.startsWith("-") && word !== "-";
  const words: string[] = [];
  let log: string[] = [];
  let isLogOpen = false;
  for (const typed of args.slice(0, end)) {
    if (!isOption(typed)) {
      (isLogOpen ? log : words).push(typed);
      continue;
    }
    const word = typed === "-h" ? "--help" : typed.replace(/^-I=?(?=.)/s, "-I=");
    const name = word.replace(/=.*/s, "");
    const flag = flagsOf(command).find((each) => spelling(each) === name);
    if (flag === undefined) {
      const isKnown = FLAGS.some((each) => spelling(each) === name);
      if (isKnown) throw new WrongArguments(`${name} does not apply to this command`);
      const meant = nearest(name, flagsOf(command).map(spelling));
      throw new WrongArguments(`unknown option ${name}${meant === undefined ? "" : ` (did you mean ${meant}?)`}`);
    }
    if (flag.value === undefined && name !== word) throw new WrongArguments(`${name} takes no value`);
    isLogOpen = word === "--log";
    if (name === "--log") log = isLogOpen ? [] : [word.slice("--log=".length)];
    // The values of --log are kept out of the words, where its place must still end the option before it.
    words.push(name === "--log" ? "--log=-" : word);
  }
  if (words.includes("--log=-") && (log.length === 0 || log.length > 2)) {
    throw new WrongArguments("--log takes a file and at most one prefix; put the paths to check before it");
  }
  return { words: [...words, "--", ...args.slice(end + 1)], log };
}

function splitOperands(
  command: Command,
  firstArgument: string | undefined,
  operands: string[],
): { action: string | null; operands: string[] } {
  const actions = ACTIONS[command] ?? [];
  const [first = null, ...rest] = operands;
  switch (command) {
    case "check":
    case "watch":
    case "lsp":
      return { action: null, operands };
    case "hook":
      return first === firstArgument && actions.includes(first)
        ? { action: first, operands: rest }
        : { action: null, operands };
    case "daemon":
    case "completion":
    case "explain":
      if (rest[0] !== undefined) throw new WrongArguments(`unexpected argument ${rest[0]}`);
      if (first === null ? command === "daemon" : command !== "explain" && !actions.includes(first)) {
        throw new WrongArguments(`trlc ${command} takes one of ${actions.join(", ")}`);
      }
      return { action: first, operands: [] };
  }
}
