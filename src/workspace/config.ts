import { parse, TomlDate, TomlError } from "smol-toml";
import { DEFAULT_STYLE, describeSetting, isValidSetting, type Style } from "../format/style.ts";
import { lineOfValue, STRING_OR_COMMENT, type TomlPath } from "./toml-lines.ts";
import { UsageError } from "./usage-error.ts";

/** What `trlc.toml` says. Its paths and tags have not been looked up yet. */
export interface Config {
  readonly top: Settings;
  readonly projects: readonly Settings[];
}

/** The settings of one TOML table. A key that the table leaves out is absent. */
export interface Settings {
  name?: Word;
  verify?: boolean;
  lint?: boolean;
  "error-on-warnings"?: boolean;
  gitignore?: boolean;
  enable?: readonly Word[];
  disable?: readonly Word[];
  paths?: readonly Word[];
  include?: readonly Word[];
  exclude?: readonly Word[];
  versions?: VersionsTable;
  /** Projects may share files, so the style is set only at the top. */
  format?: Style;
}

/** The `[versions]` table, which turns the version rules on. */
export interface VersionsTable {
  readonly component: string;
  readonly ignore: readonly string[];
  readonly since: Word | null;
}

/** A string that a user wrote, and a way to refuse it that says where it stands. */
export interface Word {
  readonly text: string;
  readonly refuse: (message: string) => never;
}

const SWITCHES = ["verify", "lint", "error-on-warnings", "gitignore"] as const;
const LISTS = ["enable", "disable", "paths", "include", "exclude"] as const;

const STRING_COMMENT_OR_SPACE = new RegExp(`${STRING_OR_COMMENT}|[\\u00a0\\u2000-\\u200a\\u202f\\u3000]`, "g");

type Table = Readonly<Record<string, unknown>>;

/** Throws a `UsageError` that begins with `file` and the line. */
export function parseConfig(written: string, file: string): Config {
  // TOML knows only plain spaces, but what is pasted from a web page has others.
  const text = written.replace(STRING_COMMENT_OR_SPACE, (token) => (token.trim() === "" ? " " : token));

  function refuse(at: TomlPath, message: string): never {
    throw new UsageError(message, { file, line: lineOfValue(text, at) });
  }

  function wordAt(at: TomlPath, value: unknown, what: string): Word {
    if (typeof value !== "string") refuse(at, `${what} must be a string in quotes, not ${describe(value)}`);
    if (value === "") refuse(at, `${what} must not be empty`);
    return { text: value, refuse: (message) => refuse(at, message) };
  }

  function versionsOf(at: TomlPath, table: unknown): VersionsTable {
    if (!isTable(table)) refuse(at, `versions must be a table that begins with [versions], not ${describe(table)}`);
    const { component, ignore = [], since, ...others } = table;
    for (const key of Object.keys(others)) {
      refuse(
        [...at, key],
        `unknown key ${JSON.stringify(key)}; the keys under [versions] are component, ignore, since`,
      );
    }
    if (component === undefined) refuse(at, '[versions] must name the component, as in component = "version"');
    const name = wordAt([...at, "component"], component, "component").text;
    if (!Array.isArray(ignore)) {
      refuse([...at, "ignore"], `ignore must be a list such as ["note"], not ${describe(ignore)}`);
    }
    return {
      component: name,
      ignore: ignore.map((item, index) => wordAt([...at, "ignore", index], item, "an entry of ignore").text),
      since: since === undefined ? null : wordAt([...at, "since"], since, "since"),
    };
  }

  function styleOf(at: TomlPath, table: unknown): Style {
    if (!isTable(table)) refuse(at, `format must be a table that begins with [format], not ${describe(table)}`);
    const style = { ...DEFAULT_STYLE };
    for (const [key, value] of Object.entries(table)) {
      if (key !== "indent" && key !== "width") {
        refuse([...at, key], `unknown key ${JSON.stringify(key)}; the keys under [format] are indent, width`);
      }
      if (!isValidSetting(key, value)) refuse([...at, key], describeSetting(key));
      style[key] = value;
    }
    return style;
  }

  function settingsOf(table: Table, tableAt: TomlPath): Settings {
    const isTop = tableAt.length === 0;
    const settings: Settings = {};
    for (const [key, value] of Object.entries(table)) {
      const at = [...tableAt, key];
      if (isOneOf(SWITCHES, key)) {
        if (typeof value !== "boolean") refuse(at, `${key} must be true or false, not ${describe(value)}`);
        settings[key] = value;
      } else if (isOneOf(LISTS, key)) {
        if (!Array.isArray(value)) refuse(at, `${key} must be a list such as ["a", "b"], not ${describe(value)}`);
        if (key === "paths" && value.length === 0) refuse(at, "paths is empty, so nothing would be checked");
        settings[key] = value.map((item, index) => wordAt([...at, index], item, `an entry of ${key}`));
      } else if (key === "versions") {
        settings.versions = versionsOf(at, value);
      } else if (key === "format" && isTop) {
        settings.format = styleOf(at, value);
      } else if (key === "name" && !isTop) {
        settings.name = wordAt(at, value, "name");
      } else if (key !== "project" || !isTop) {
        const keys = [...SWITCHES, ...LISTS, "[versions]", isTop ? "[format], [[project]]" : "name"].join(", ");
        refuse(at, `unknown key ${JSON.stringify(key)}; the keys here are ${keys}`);
      }
    }
    return settings;
  }

  const document = parseToml(text, file);
  const top = settingsOf(document, []);
  const tables = document.project ?? [];
  if (!Array.isArray(tables) || !tables.every(isTable)) {
    refuse(["project"], "each project must begin with [[project]], in double brackets");
  }
  const projects = tables.map((table, index) => settingsOf(table, ["project", index]));
  const names = new Set<string>();
  for (const { name } of projects) {
    if (name === undefined) continue;
    if (names.has(name.text)) name.refuse(`another project is named ${JSON.stringify(name.text)} too`);
    names.add(name.text);
  }
  return { top, projects };
}

function parseToml(text: string, file: string): Table {
  try {
    return parse(text);
  } catch (error) {
    if (!(error instanceof TomlError)) throw error;
    const cause = (error.message.split("\n")[0] ?? "").replace(/^Invalid TOML document: /, "");
    const advice = adviceOn(text.split("\n")[error.line - 1] ?? "");
    throw new UsageError(`this is not valid TOML: ${cause}${advice}`, { file, line: error.line });
  }
}

/** Returns advice on the characters that word processors and Windows paths bring into a line. */
function adviceOn(line: string): string {
  const outsideStrings = line.replace(new RegExp(STRING_OR_COMMENT, "g"), "");
  const foreign = /[^\t -~]/u.exec(outsideStrings)?.[0];
  if (/=\s*(?:True|False|TRUE|FALSE|yes|no|on|off)\b/.test(outsideStrings)) return "; write true or false";
  if (foreign === undefined) return line.includes("\\") ? "; write paths with /, not \\" : "";
  const code = `U+${(foreign.codePointAt(0) ?? 0).toString(16).toUpperCase().padStart(4, "0")}`;
  if (/[\u2018-\u201f]/.test(foreign)) return `; type a straight " in place of the curly quote ${code}`;
  if (/\p{Pd}/u.test(foreign)) return `; type - in place of the dash ${code}`;
  return `; delete the character ${code}`;
}

function isOneOf<Key extends string>(keys: readonly Key[], key: string): key is Key {
  return keys.some((each) => each === key);
}

function isTable(value: unknown): value is Table {
  return typeof value === "object" && value !== null && !Array.isArray(value) && !(value instanceof TomlDate);
}

function describe(value: unknown): string {
  if (Array.isArray(value)) return "a list";
  if (value instanceof TomlDate) return "a date";
  return isTable(value) ? "a table" : `a ${typeof value}`;
}
