// Recognises what people write out of habit from other languages, by the text of the line around an error.
// The patterns only add advice to an error that is there anyway, so one that matches wrongly does little harm.

import { type Fix, replacement } from "../diagnostics/diagnostic.ts";

export interface Advice {
  /** The text to append to the message, with its semicolon. */
  readonly hint: string;
  readonly fixes: readonly Fix[];
}

/** In a pattern, `‸` marks the place of the error. `respell` gives what to write in place of the whole match. */
type Habit = readonly [pattern: RegExp, cause: string, respell?: (...groups: string[]) => string];

const MARK = "‸";

// This much of the line is looked at on each side, which bounds the time that the patterns take.
const REACH = 120;

const underscored = (before: string, after: string): string => `${before}${after}`.replace(/[-. ]/g, "_");

function alternatives(subject: string, negation: string, list: string): string {
  const [operator, connective] = negation === "" ? ["==", " or "] : ["!=", " and "];
  const items = list.match(/"(?:\\"|[^"])*"|[^,\s]+/g) ?? [];
  return `(${items.map((item) => `${subject} ${operator} ${item}`).join(connective)})`;
}

const HABITS: readonly Habit[] = [
  // Names
  [/\b([a-zA-Z]\w*)‸((?:-\w+)+)/, "a name cannot hold '-'", underscored],
  [/(?<=^\s*[\w.]+\s+)([a-zA-Z]\w*)‸((?:\.\w+)+)(?=\s*(?:\{|$))/, "a name cannot hold '.'", underscored],
  [
    /(?<=^\s*(?!(?:package|import|abstract|final)\b)[\w.]+\s+)([a-zA-Z]\w* )‸(\w+(?: \w+)*)(?<!extends \w+)(?=\s*\{)/,
    "a name is one word",
    underscored,
  ],
  [/(?<=^\s*(?:package|import)\s+)‸"(\w+)"/, "a package is named without quotes", (name) => name],
  [/‸"(\w+)"(?=\s*[={])/, "a name has no quotes", (name) => name],
  [/(\w)‸::/, "the parts of a name are joined by '.'"],
  [/‸(?:self|this)\./, "a check names a component by itself, without 'self.' or 'this.'"],

  // Packages
  [/^\s*import\s+‸"/, "an import names a package and not a file, as in 'import Base'"],
  [/‸from\s+([\w.]+)\s+import\s.*/, "a package is imported as a whole", (name) => `import ${name}`],
  [/^\s*import\s+[\w.]+\s+‸as\b/, "an import cannot rename a package"],
  [/^\s*import\s+[\w.]+\s*‸,/, "each package needs an 'import' of its own"],
  [/^\s*‸(?:--|;;)/, "a comment begins with //"],
  [/‸;(?=\s*(?:\/\/.*)?$)/, "nothing ends in ';', so delete it"],

  // Objects
  [/^\s*section\s+‸\w/, 'write the title as in section "Title" { }'],
  [/^\s*(?!type\b|enum\b|tuple\b|checks\b)[\w.]+\s+‸\{/, "an object has a type and a name, as in Req Brake_Light { }"],
  [/^\s*‸[A-Z]\w*\s*\{/, "an object has a type and a name, as in Req Brake_Light { }"],
  [/^\s*(?!type\b)[\w.]+\s+\w+\s+‸extends\b/, "only a type can extend another; an object sets all its own values"],
  [/^\s*(?:(?:abstract|final)\s+)?type\s+\w+\s*‸[:(<]/, "a type names its parent after 'extends'"],
  [/^\s*[\w.]+\s+\w+\s*‸[:=(]\s*[{)]?\s*\}?\s*$/, "the name is followed directly by { }"],
  [
    /(?<=(?:^|\{)\s*)(\w+)\s*‸(?::=?|==(?!.*,\s*(?:\w+\s+)?"))(?=\s*\S)(?!\s*\{)/,
    "a component is set with '='",
    (name) => `${name} =`,
  ],
  [/=\s*"(?:\\"|[^"])*"\s*‸\+?\s*"/, "strings cannot be joined; put a long text in '''triple quotes'''"],
  [/(?<==\s*-?)(\d{1,3})‸((?:,\d{3})+)\b/, "digits are grouped with '_'", (a, b) => a + b.replaceAll(",", "_")],
  [/(?<==\s*-?)‸(\.\d+)/, "a Decimal has a digit before its point", (fraction) => `0${fraction}`],
  [/[^=<>!]=\s*-?[\d._]+\s*‸%\s*(?:$|\})/, "a number has no unit, so delete the '%'"],
  [/[^=<>!]=\s*-?[\d._]+\s*‸[-+*/]/, "a value is not calculated; write the result"],

  // Types
  [
    /‸(?:list|array|set|vec|vector)\s*<\s*([\w.]+)\s*>/i,
    "an array is a type with bounds",
    (type) => `${type} [0 .. *]`,
  ],
  [
    /\[\s*‸(String|Markup_String|Integer|Decimal|Boolean)\s*\]/,
    "an array is a type with bounds",
    (type) => `${type} [0 .. *]`,
  ],
  [/‸(?:Date|Time|DateTime|Url|URL)\s*(?:$|\})/, "TRLC has no such type; use String, with a check that uses matches"],
  [/\b(?:String|Integer|Decimal|Boolean)\s*‸=/, "a component has no default; make it optional, or freeze its value"],
  [/\benum\b.*\w\s*‸=/, "a literal has no value, only a name"],
  [/\benum\b.*[{,]\s*‸"/, "a literal is a name without quotes"],
  [/\s(?:required|mandatory)\s*‸/, "a component is required unless it is marked 'optional'"],
  [/^\s*\w+\s*‸(?:[<>]=?|[=!]=)[^=<>].*,\s*(?:\w+\s+)?"/, "a check stands in a block of its own: checks Type { ... }"],
  [/^\s*‸(?:class|struct|record|interface)\b/, "a record type is declared with 'type'"],

  // Checks
  [/([\w.]+)\s+(not\s+|)in\s*‸\[([^\]]+)\]/, "a check cannot hold a list", alternatives],
  [
    /([\w.]+)\s+(not\s+|)in\s*\(([^()]+)‸(,[^()]+)\)/,
    "a check cannot hold a list",
    (a, not, b, c) => alternatives(a, not, b + c),
  ],
  [/([\w.]+)\s*([=!]=)\s*‸\[\s*\]/, "a check cannot hold a list", (array, operator) => `len(${array}) ${operator} 0`],
  [/([\w.]+)‸\.(?:length|len|size|count)\b(?:\(\))?/i, "the length is a function", (value) => `len(${value})`],
  [
    /([\w.]+)‸\.(starts_?with|ends_?with|matches)\(/i,
    "that is a function",
    (value, name) => `${name.toLowerCase().replace("_", "")}(${value}, `,
  ],
  [/([\w.]+)‸\.(?:contains|includes)\(([^()]+)\)/, "TRLC has 'in' for that", (whole, part) => `${part} in ${whole}`],
  [/‸contains\(([\w.]+),\s*([^()]+)\)/, "TRLC has 'in' for that", (whole, part) => `${part} in ${whole}`],
  [
    /\b(warning|error|fatal)\s*‸,\s*("(?:\\"|[^"])*"|)/,
    "no comma follows the severity",
    (severity, message) => `${severity} ${message}`,
  ],
  [
    /(?<=[^,\s])\s+‸(warning|error|fatal)\b,?(?=\s*["'])/,
    "a comma comes before the severity",
    (severity) => `, ${severity}`,
  ],
  [
    /^\s*‸(?:warning|error|fatal)\b|",\s*‸(?:warning|error|fatal)\b/,
    'the severity stands before the message: n > 1, warning "too low"',
  ],
  [/^\s*‸(?:assert|require|ensure)\s/, 'a check is only a condition and a message: n > 1, "too low"'],
  [/\((?:forall|exists)\s+\w+\s+in\s+[\w.]+\s*‸[:,|]/, "the condition follows '=>'"],
  [/-‸>|‸=>/, "an implication is written 'implies'"],
];

/** Looks for a habit that explains an error at the offset. */
export function habitAt(text: string, offset: number): Advice | undefined {
  const before = text.slice(Math.max(0, offset - REACH), offset).replace(/^[^]*\n/, "");
  const [after = ""] = text.slice(offset, offset + REACH).split("\n");
  if (before.includes(MARK) || after.includes(MARK)) return undefined;
  for (const [pattern, cause, respell] of HABITS) {
    const match = pattern.exec(before + MARK + after);
    if (match === null || !match[0].includes(MARK)) continue;
    if (respell === undefined) return { hint: `; ${cause}`, fixes: [] };
    const meant = respell(...match.slice(1));
    const start = offset - before.length + match.index;
    const fixes = [replacement({ start, end: start + match[0].length - MARK.length }, meant)];
    return { hint: `; ${cause}, so write '${meant.endsWith(", ") ? `${meant}...)` : meant}'`, fixes };
  }
  return undefined;
}
