/** The settings under `[format]` in `trlc.toml`. */
export interface Style {
  /** The number of spaces for each level. */
  readonly indent: number;
  /** The number of columns past which an array or an expression is broken into lines. */
  readonly width: number;
}

export const DEFAULT_STYLE: Style = { indent: 4, width: 100 };

// The limits only catch a slip of the finger.
const LIMITS = { indent: [1, 16], width: [20, 1000] } as const;

export function isValidSetting(key: keyof Style, value: unknown): value is number {
  const [least, most] = LIMITS[key];
  return typeof value === "number" && Number.isInteger(value) && least <= value && value <= most;
}

/** Says which values a setting takes. */
export function describeSetting(key: keyof Style): string {
  return `${key} must be a whole number from ${LIMITS[key].join(" to ")}`;
}
