export const MODEL = `package P
enum Level { low high }
type Req {
  text Markup_String
  version Integer
  note optional String
  level optional Level
  ratio optional Decimal
  parent optional Req
}
tuple Pin { item Req separator @ version Integer }
type Test { version Integer  covers Pin [1 .. *] }
`;

export const VERSIONS = '[versions]\ncomponent = "version"\nignore = ["note"]\n';

export const req = (name: string, text: string, rest = "version = 1"): string =>
  `Req ${name} { text = "${text}"  ${rest} }\n`;

export const objects = (...declarations: string[]): string => `package P\n${declarations.join("")}`;
