/** The settings under `[format]` in `trlc.toml`. */
export interface Style {
  /** The number of spaces for each level. */
  readonly indent: number;
  /** The number of columns past which an array or an expression is broken into lines. */
  readonly width: number;
}

export const DEFAULT_STYLE: Style = { indent: 4, width: 100 };
