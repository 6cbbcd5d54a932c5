export const FORMATS = ["text", "json", "sarif", "github"] as const;

/** These settings say how a result is shown. None of them changes the result or the exit status. */
export interface OutputSettings {
  readonly format: (typeof FORMATS)[number];
  readonly brief: boolean;
  readonly details: boolean;
  /** Check warnings are listed only if this is true. They are counted either way. */
  readonly userWarnings: boolean;
  readonly fileList: boolean;
  /** This prefix is cut from the path of each diagnostic. */
  readonly pathPrefix: string;
  /** On Windows a backslash separates the names in a path. Elsewhere it is part of a name. */
  readonly windows?: boolean;
  readonly colour: boolean;
  /** On a terminal, carets are placed by the width of characters. Elsewhere they are placed by their number. */
  readonly terminal: boolean;
  /** The JSON format says whether the result came from the daemon. */
  readonly daemon: boolean;
  /** The SARIF format gives this as the version of trlc. */
  readonly version: string;
}
