// The types with which a command declares its arguments. To add the command NAME, write its spec in specs/NAME.ts,
// export its `run` function from commands/NAME.ts, and list the spec in registry.ts.

export interface CommandSpec {
  /** The word after `trlc`, which is also the name of the command's file in commands/. */
  readonly name: string;
  /** Up to 27 characters, which shells and `trlc --help` show beside the name. */
  readonly summary: string;
  /** The page must fit a terminal of 80 columns and 24 lines, with the prompt after it. */
  readonly help: string;
  /** Every command also takes `--help` and `--version`. */
  readonly flags: readonly Flag[];
  /** The words that choose what the command does, such as `install` in `trlc hook install`. */
  readonly actions?: readonly string[];
  readonly operands: OperandRule;
  /** If a folder of the command's name holds a TRLC file, the word is taken for that folder. */
  readonly yieldsToPath?: boolean;
}

export type OperandRule =
  /** The command takes any number of paths. An action counts as one only directly after the command's name. */
  | { readonly kind: "paths" }
  /** The only operand is one of the command's actions. */
  | { readonly kind: "action"; readonly required: boolean }
  /** The command takes up to `most` words that it interprets itself. Shells offer the `suggestions`. */
  | { readonly kind: "words"; readonly most: number; readonly suggestions?: readonly string[] };

export interface Flag {
  /** The name without its dashes. */
  readonly name: string;
  /** The placeholder of the flag's value, such as FILE. A flag without one is a switch. */
  readonly value?: string;
  /** The placeholder of a second value that may follow the first. */
  readonly secondValue?: string;
  /** Any other value is refused. */
  readonly choices?: readonly string[];
  /** Shells offer these values, but the parser accepts any. */
  readonly suggestions?: readonly string[];
  /** Every occurrence of the flag counts. Otherwise only the last one does. */
  readonly repeatable?: true;
  /** The name of the switch that this one turns off if it comes later. */
  readonly overrides?: string;
  /** The flag is refused together with any other `--format`. */
  readonly needsFormat?: string;
}

/** The parsed value of each of the flags, by name. */
export type FlagValues<Flags extends readonly Flag[]> = {
  readonly [Each in Flags[number] as Each["name"]]: FlagValue<Each>;
};

type FlagValue<Each extends Flag> = Each extends { repeatable: true } | { secondValue: string }
  ? readonly string[]
  : Each extends { choices: readonly (infer Choice)[] }
    ? Choice | undefined
    : Each extends { value: string }
      ? string | undefined
      : boolean;

/** The exports of a file in commands/. */
export interface CommandModule {
  /** Takes the arguments that follow the command's name, and returns the exit status. */
  readonly run: (args: readonly string[]) => Promise<number>;
}

/** The name of the command that runs when the first argument names no other. Users never type it. */
export const PLAIN_NAME = "plain";

export function flagsOf(command: CommandSpec): Flag[] {
  return [...command.flags, { name: "version" }, { name: "help" }];
}

/** Returns the flag as users type it, with its dashes. */
export function spelling({ name }: Pick<Flag, "name">): string {
  return name.length === 1 ? `-${name}` : `--${name}`;
}

/** Returns the words with which users start the command, such as `trlc watch`. */
export function commandLine({ name }: CommandSpec): string {
  return name === PLAIN_NAME ? "trlc" : `trlc ${name}`;
}
