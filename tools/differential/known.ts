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
    [reference, ours].some((side) => hasMisspelledSubPackage(input, lineOf(input, side))),

  ...KNOWN_IN_MARKDOWN,
};

/** The name of the listed difference that accounts for a disagreement, if one does. */
export function explain(disagreement: Disagreement): string | undefined {
  if (disagreement.ours.crash !== null) return undefined;
  return Object.keys(KNOWN).find((name) => KNOWN[name](disagreement));
}

function wordingOf({ entry }: Side): string {
  return entry?.message?.wording ?? "";
}

/** The source line that a side's error is about. */
function lineOf({ files }: Input, { entry }: Side): string {
  if (entry?.message?.kind !== "error") return "";
  const { file, line } = entry.message;
  return files.get(file.replace(/^\.\//, ""))?.split("\n")[line - 1] ?? "";
}

function hasMisspelledSubPackage({ files }: Input, line: string): boolean {
  const declared = [...files.values()].flatMap((text) => /^(?:package|#) [\w.]+\.(\w+)/.exec(text)?.[1] ?? []);
  const written = line.match(/(?<=\.)\w+/g) ?? [];
  return written.some((word) =>
    declared.some((name) => name !== word && simplifiedName(name) === simplifiedName(word)),
  );
}
