import type { Random } from "../random.ts";
import type { Files } from "./generator/project.ts";

const TOKEN = /'''[^]*?'''|"""[^]*?"""|"(?:\\"|[^"\n])*"|\d\w*(?:\.\d\w*)?|\w+|\.\.|\*\*|=>|[=!<>]=|\S/gu;

const BUILTINS = "Boolean Integer Decimal String Markup_String len startswith endswith matches oneof";

/** Tokens that can often stand in for each other, so that the slip shows only in a later stage. */
const FAMILIES = [
  BUILTINS,
  "and or xor implies",
  "== != < <= > >= in",
  "+ - * / % **",
  "not abs",
  "true false null",
  "warning error fatal",
  "forall exists",
  "if then elsif else",
  "type tuple enum checks section",
  "abstract final optional freeze extends separator import package",
  "@ : ;",
  "( ) [ ] { } , . .. = =>",
].map((family) => family.split(" "));
const LITERALS = ["0", "1", "2", "5", "1.0", "0.0", '""', '"a"', '"("', '"[[o8]]"', "'''a\nb'''", "null", "true"];
const CHARACTERS = [..."_.0189abxXe\"'\\[],!$/* \n\té"];
const GAPS = [" ", "\t", "\n", " /* é🚗 */ ", " // note\n", "\u00a0", "\r\n"];

interface Token {
  readonly text: string;
  readonly start: number;
  readonly end: number;
}

function tokensOf(text: string): Token[] {
  return [...text.matchAll(TOKEN)].map(({ 0: text, index }) => ({ text, start: index, end: index + text.length }));
}

/** Changes the space between some tokens, and so nothing but positions. */
export function varyLayout(random: Random, text: string): string {
  const places = tokensOf(text).filter(() => random.chance(0.03));
  const varied = places.reduceRight(
    (text, { start }) => text.slice(0, start) + random.pick(GAPS) + text.slice(start),
    text,
  );
  return random.chance(0.2) ? varied.replace(/\r?\n/g, "\r\n") : varied;
}

/** Makes one slip in one of the files. The result may well be valid. */
export function mutate(random: Random, files: Files): void {
  const [path, text] = random.pick([...files]);
  const tokens = tokensOf(text);
  if (tokens.length === 0) return;
  const token = random.pick(tokens);
  const names = [...files.values()].flatMap(tokensOf).filter(isName);
  const replace = ({ start, end }: Token, replacement: string): string =>
    text.slice(0, start) + replacement + text.slice(end);
  const anything = (): string => random.pick([...FAMILIES.flat(), ...LITERALS, random.pick(tokens).text]);
  const some = (fits: (token: Token) => boolean): Token => random.shuffled(tokens).find(fits) ?? token;

  const otherName = (): string => replace(some(isName), random.pick([token, ...names]).text);
  const likeName = (): string => {
    const name = some(isName);
    const stem = (text: string): string => text.replace(/\d+$/, "");
    return replace(name, random.pick([name, ...names.filter(({ text }) => stem(text) === stem(name.text))]).text);
  };
  const relative = (): string => {
    const member = some(({ text }) => familyOf(text) !== undefined && !"()[]{},.=".includes(text));
    return replace(member, random.pick(familyOf(member.text) ?? LITERALS));
  };
  const otherLiteral = (): string =>
    replace(
      some(({ text }) => /^[\d"']/.test(text)),
      random.pick([...LITERALS, random.pick([token, ...names]).text]),
    );
  const similarName = (): string => {
    const name = some(isName);
    const model = random.pick([name, ...names]).text;
    return replace(name, random.pick([model.toLowerCase(), model.toUpperCase(), `${model}_`]));
  };
  const longerName = (): string => {
    const name = some(isName);
    const word = random.pick([...BUILTINS.split(" "), ...random.some(9, 9, () => random.pick([name, ...names]).text)]);
    return replace(
      name,
      random.pick([`${name.text}.${word}`, `${name.text}.${word}`, `${word}.${name.text}`, `${name.text}[0]`]),
    );
  };
  const typo = (): string => {
    const characters = [...token.text];
    characters.splice(
      random.integer(0, characters.length),
      random.integer(0, 1),
      ...random.some(0, 1, () => random.pick(CHARACTERS)),
    );
    return replace(token, characters.join(""));
  };
  const onLines = (edit: (lines: string[], index: number) => void) => (): string => {
    const lines = text.split("\n");
    edit(lines, random.integer(0, lines.length - 1));
    return lines.join("\n");
  };

  const mistake = random.pick([
    ...[otherName, likeName, relative, otherLiteral].flatMap((edit) => [edit, edit]),
    similarName,
    longerName,
    typo,
    () => replace(token, ""),
    () => replace(token, anything()),
    () => replace(token, `${anything()} ${token.text}`),
    () =>
      random.chance(0.3) ? text.slice(0, random.integer(0, token.end)) : replace(token, `${token.text} ${token.text}`),
    onLines((lines, index) => lines.splice(index, 1)),
    onLines((lines, index) =>
      lines.splice(index, 0, random.pick(random.chance(0.5) ? lines : lines.slice(index, index + 1))),
    ),
  ]);
  files.set(path, mistake());
}

function familyOf(text: string): string[] | undefined {
  return FAMILIES.find((family) => family.includes(text));
}

function isName({ text }: Token): boolean {
  return /^[a-z]/i.test(text) && familyOf(text) === undefined;
}
