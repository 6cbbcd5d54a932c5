/** A request holds all that affects an answer, apart from the files. It is plain data that survives JSON. */
export interface Request {
  /** The absolute working folder. Every other path is as it was typed, relative to this one. */
  readonly cwd: string;
  readonly operands: readonly string[];
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  readonly excludeLists: readonly string[];
  /** The configuration file to use. If null, `trlc.toml` is looked for unless there are operands. */
  readonly config: string | null;
  /** Set by a caller that applies the configuration to the operands itself, so that no note says it was ignored. */
  readonly appliesConfigItself?: boolean;
  /** Whether to apply the baseline that lies beside the configuration file. */
  readonly baseline: boolean;
  /** For `lint`, `errorOnWarnings` and `verify`, null leaves the choice to the configuration. */
  readonly lint: boolean | null;
  readonly errorOnWarnings: boolean | null;
  readonly verify: boolean | null;
  /** Whether to verify if neither `verify` nor the configuration says. */
  readonly verifyByDefault: boolean;
  readonly enable: readonly string[];
  readonly disable: readonly string[];
  readonly errorRecovery: boolean;
  readonly modelsOnly: boolean;
  readonly enterBazelFolders: boolean;
  /** The revision of `--since`, which takes the place of the one in the configuration. */
  readonly since?: string | undefined;
  /** If false, a `[versions]` table has no effect, and git is not asked for a base. */
  readonly versionRules?: boolean;
  /** The environment in which git finds the base of the version rules, if it is not that of this process. */
  readonly gitEnvironment?: Readonly<Record<string, string | undefined>> | undefined;
}

/** What `trlc` without arguments asks for. */
export function defaultRequest(cwd: string): Request {
  return {
    cwd,
    operands: [],
    include: [],
    exclude: [],
    excludeLists: [],
    config: null,
    baseline: true,
    lint: null,
    errorOnWarnings: null,
    verify: null,
    verifyByDefault: false,
    enable: [],
    disable: [],
    errorRecovery: true,
    modelsOnly: false,
    enterBazelFolders: false,
  };
}
