export const FORMATS = ["text", "json", "sarif", "github"] as const;

/** How a result is shown. Nothing here changes the result or the exit status. */
export interface OutputSettings {
  readonly format: (typeof FORMATS)[number];
  readonly brief: boolean;
  readonly details: boolean;
  /** Whether check warnings are listed. They are counted either way. */
  readonly userWarnings: boolean;
  readonly fileList: boolean;
  /** Cut from the start of each message's path. */
  readonly pathPrefix: string;
  readonly colour: boolean;
  /** Place carets by the width of characters on a screen, and not by their number as the reference does. */
  readonly terminal: boolean;
  /** For JSON: the result came from the daemon. */
  readonly daemon: boolean;
  /** For SARIF: the version of this program. */
  readonly version: string;
}
