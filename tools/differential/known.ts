// Recognises the differences that docs/differences.md lists, each as narrowly as the two outputs allow.
import { simplifiedName } from "../../src/model/names.ts";
import type { Disagreement, Side } from "./compare.ts";
import type { Input } from "./input.ts";
import { KNOWN_IN_MARKDOWN } from "./known-markdown.ts";

/** By the exception that ends the reference. */
const ERROR_FOR_CRASH: Partial<Record<string, RegExp>> = {
  IndexError: /a check reads element/,
  AssertionError: /a check needs the value of/,
  AttributeError: /takes 1 argument|null can only be compared/,
  TypeError: /exponent must be constant/,
};

const KNOWN: Record<string, (disagreement: Disagreement) => boolean> = {
  "an error in place of a traceback": ({ reference, ours }) =>
    !reference.entry && ours.status === 1 && ERROR_FOR_CRASH[reference.crash ?? ""]?.test(ours.output) === true,

  "a separator cannot be left out": ({ ours }) => /^expected '[^,']+' and the field/.test(wordingOf(ours)),

  "a sub-package is named exactly": ({ input, reference, ours }) =>
    [reference, ours].some((side) => hasMisspelledSubPackage(input, linesFrom(input, side)[0] ?? "")),

  "a record type may be named before its declaration": ({ input, reference }) => {
    const name = /^unknown symbol (\w+)$/.exec(wordingOf(reference))?.[1];
    const [line = "", ...later] = linesFrom(input, reference);
    const declaration = new RegExp(`\\btype\\s+${name}\\b`);
    return name !== undefined && !/\b(?:extends|checks)\b/.test(line) && later.some((each) => declaration.test(each));
  },

  "an inherited component can be read through a reference": ({ input, reference }) =>
    /^expected expression of type (?!Builtin|Array)\w+, got (?!Builtin|Array)\w+ instead$/.test(wordingOf(reference)) &&
    /^(?:\w+|\[[^\]]*\])\./.test(restOfLine(input, reference)),

  "the parent of a model's package may be late": ({ input, reference }) => {
    const nested =
      /^circular inheritance between (.*)/s.exec(wordingOf(reference))?.[1]?.match(/[\w.]+(?=\.\w+)/g) ?? [];
    const declares = (ending: string, name: string): boolean =>
      [...input.files].some(
        ([path, text]) => path.includes(ending) && /^(?:package|#) ([\w.]+)/.exec(text)?.[1] === name,
      );
    return nested.some((parent) => declares(".trlc", parent) && !declares(".rsl", parent));
  },

  "an array of at most 0 elements is empty": ({ ours }) => wordingOf(ours).startsWith("this array takes at most 0"),

  "a comment that is never closed gets a warning": ({ ours }) =>
    wordingOf(ours).startsWith("this comment is never closed"),

  "overlapping wildcard imports are linted the same way in every run": ({ input, reference, ours }) =>
    [reference, ours].some(
      (side) => wordingOf(side).includes("wildcard import") && hasOverlappingWildcards(textOf(input, side)),
    ),

  ...KNOWN_IN_MARKDOWN,
};

/** The name of the listed difference that accounts for a disagreement, if one does. */
export function explain(disagreement: Disagreement): string | undefined {
  if (disagreement.ours.crash !== null) return undefined;
  return Object.entries(KNOWN).find(([, accountsFor]) => accountsFor(disagreement))?.[0];
}

function wordingOf({ entry }: Side): string {
  return entry?.message?.wording ?? "";
}

/** Of the file that a side's message is about. */
function textOf({ files }: Input, { entry }: Side): string {
  return files.get(entry?.message?.file.replace(/^\.\//, "") ?? "") ?? "";
}

/** The line that a side's error is about, and those after it. */
function linesFrom(input: Input, side: Side): string[] {
  const message = side.entry?.message;
  return message?.kind === "error"
    ? textOf(input, side)
        .split("\n")
        .slice(message.line - 1)
    : [];
}

/** From the token that a side's error is about, which a column or carets point out. */
function restOfLine(input: Input, side: Side): string {
  const [line = ""] = linesFrom(input, side);
  const [, column, indent = ""] = /:(\d+): trlc |\n( *)\^/.exec(side.entry?.text ?? "") ?? [];
  return (column ? [...line].slice(Number(column) - 1) : [...line.trimStart()].slice(indent.length)).join("");
}

function hasOverlappingWildcards(text: string): boolean {
  const roots = text.match(/(?<=import )[\w.]+\.(?=\*)/g) ?? [];
  return roots.some((root) => roots.some((other) => other !== root && other.startsWith(root)));
}

function hasMisspelledSubPackage({ files }: Input, line: string): boolean {
  const declared = [...files.values()].flatMap((text) => /^(?:package|#) [\w.]+\.(\w+)/.exec(text)?.[1] ?? []);
  const written = line.match(/(?<=\.)\w+/g) ?? [];
  return written.some((word) =>
    declared.some((name) => name !== word && simplifiedName(name) === simplifiedName(word)),
  );
}
