import yargs from "yargs";
import { nearest } from "../model/suggest.ts";
import { fail, print } from "./output.ts";
import { COMMANDS } from "./registry.ts";
import { commandLine, type CommandSpec, type Flag, flagsOf, type FlagValues, spelling } from "./spec.ts";
import { PLAIN } from "./specs/plain.ts";
import { programVersion } from "./version.ts";

/** The arguments of a command that is to run. The type of `flags` follows from the command's spec. */
export interface Invocation<Spec extends CommandSpec> {
  readonly kind: "run";
  /** One of the command's actions, if one was given. */
  readonly action: string | null;
  readonly operands: readonly string[];
  readonly flags: FlagValues<Spec["flags"]>;
}

/** The arguments ask for the help page or the version, or they are wrong. */
export type EarlyExit =
  { readonly kind: "text"; readonly text: string } | { readonly kind: "error"; readonly message: string };

// With these settings of yargs, every argument stays the string that was typed, and every flag has one spelling.
const LITERALLY = {
  "boolean-negation": false,
  "camel-case-expansion": false,
  "dot-notation": false,
  "parse-numbers": false,
  "parse-positional-numbers": false,
  "populate--": false,
  "short-option-groups": false,
};

/** Parses the arguments that follow the command's name. It prints nothing and does not look at the environment. */
export function parseArguments<Spec extends CommandSpec>(
  command: Spec,
  args: readonly string[],
): Invocation<Spec> | EarlyExit {
  try {
    return parse(command, args);
  } catch (error) {
    if (!(error instanceof ArgumentError)) throw error;
    return { kind: "error", message: `${error.message}; see ${commandLine(command)} --help` };
  }
}

/** Prints the text or the error, and returns the exit status. */
export function exitEarly(exit: EarlyExit): Promise<number> {
  return exit.kind === "text" ? print(exit.text, 0) : Promise.resolve(fail(exit.message));
}

class ArgumentError extends Error {}

function parse<Spec extends CommandSpec>(command: Spec, args: readonly string[]): Invocation<Spec> | EarlyExit {
  const { words, pairs } = normalise(args, flagsOf(command));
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
      throw new ArgumentError(message.replace(/^Not enough arguments following: (.*)/, needsValue));
    })
    .parseSync(words);
  if (parsed["help"] !== undefined) return { kind: "text", text: command.help };
  if (parsed["version"] !== undefined) return { kind: "text", text: `${programVersion()}\n` };

  const lastPosition = (name: string): number => words.lastIndexOf(spelling({ name }), words.indexOf("--"));
  function valueOf({ name, value, secondValue, choices, repeatable, overrides }: Flag): unknown {
    if (secondValue !== undefined) return pairs.get(name) ?? [];
    if (value === undefined) return lastPosition(name) > (overrides === undefined ? -1 : lastPosition(overrides));
    const given = parsed[name] === undefined ? [] : [parsed[name]].flat().map(String);
    const values = repeatable ? given : given.slice(-1);
    if (choices !== undefined && values.some((each) => !choices.includes(each))) {
      throw new ArgumentError(`${spelling({ name })} must be one of ${choices.join(", ")}`);
    }
    return repeatable ? values : values[0];
  }
  const flags = Object.fromEntries(command.flags.map((flag) => [flag.name, valueOf(flag)]));
  for (const { name, needsFormat } of command.flags) {
    if (needsFormat !== undefined && parsed[name] !== undefined && (flags["format"] ?? needsFormat) !== needsFormat) {
      throw new ArgumentError(`${spelling({ name })} needs --format ${needsFormat}`);
    }
  }
  const operands = splitOperands(command, args[0], parsed._.map(String));
  return { kind: "run", ...operands, flags: flags as FlagValues<Spec["flags"]> };
}

function needsValue(_: string, name: string): string {
  return `${spelling({ name })} needs a value`;
}

interface Normalised {
  /** The arguments for yargs, which always hold a `--`. */
  readonly words: string[];
  /** The values of the flags that take one or two, by name. */
  readonly pairs: ReadonlyMap<string, readonly string[]>;
}

/**
 * Handles the arguments that yargs would read differently from the reference implementation: `-Idir`, flags with an
 * optional second value, and other spellings of a flag.
 */
function normalise(args: readonly string[], flags: readonly Flag[]): Normalised {
  const end = args.includes("--") ? args.indexOf("--") : args.length;
  const words: string[] = [];
  const pairs = new Map<string, string[]>();
  let openPair: string[] | undefined;
  for (const typed of args.slice(0, end)) {
    if (!typed.startsWith("-") || typed === "-") {
      (openPair ?? words).push(typed);
      continue;
    }
    const word = typed === "-h" ? "--help" : typed.replace(/^-I=?(?=.)/s, "-I=");
    const name = word.replace(/=.*/s, "");
    const flag = findFlag(name, flags);
    if (flag.value === undefined && name !== word) throw new ArgumentError(`${name} takes no value`);
    openPair = flag.secondValue !== undefined && name === word ? [] : undefined;
    if (flag.secondValue !== undefined) pairs.set(flag.name, openPair ?? [word.slice(name.length + 1)]);
    // The values of a pair are hidden from yargs, but its flag must stay, so that it ends the flag before it.
    words.push(flag.secondValue === undefined ? word : `${name}=-`);
  }
  for (const { name, value = "", secondValue = "" } of flags) {
    const count = pairs.get(name)?.length;
    if (count === undefined || count === 1 || count === 2) continue;
    const expected = `a ${value} and at most one ${secondValue}`.toLowerCase();
    throw new ArgumentError(`${spelling({ name })} takes ${expected}; put the paths to check before it`);
  }
  return { words: [...words, "--", ...args.slice(end + 1)], pairs };
}

function findFlag(typed: string, flags: readonly Flag[]): Flag {
  const isTyped = (flag: Flag): boolean => spelling(flag) === typed;
  const flag = flags.find(isTyped);
  if (flag !== undefined) return flag;
  if ([PLAIN, ...COMMANDS].flatMap(flagsOf).some(isTyped)) {
    throw new ArgumentError(`${typed} does not apply to this command`);
  }
  const meant = nearest(typed, flags.map(spelling));
  throw new ArgumentError(`unknown option ${typed}${meant === undefined ? "" : ` (did you mean ${meant}?)`}`);
}

function splitOperands(
  command: CommandSpec,
  firstArgument: string | undefined,
  operands: readonly string[],
): { action: string | null; operands: readonly string[] } {
  const { operands: rule, actions = [] } = command;
  const [first = null, ...rest] = operands;
  if (rule.kind === "paths") {
    const isAction = first === firstArgument && actions.includes(first);
    return isAction ? { action: first, operands: rest } : { action: null, operands };
  }
  const surplus = operands[rule.kind === "words" ? rule.most : 1];
  if (surplus !== undefined) throw new ArgumentError(`unexpected argument ${surplus}`);
  if (rule.kind === "words") return { action: null, operands };
  if (first === null ? rule.required : !actions.includes(first)) {
    throw new ArgumentError(`${commandLine(command)} takes one of ${actions.join(", ")}`);
  }
  return { action: first, operands: [] };
}
