// The listed differences that only Markdown files show.
import type { Disagreement, Side } from "./compare.ts";
import { type Message, transcribe } from "./transcript.ts";

const LEFT_OUT =
  /^(?:this row |this text field belongs|the first row of a table|this looks like an object|a file has one '#' heading)/;

export const KNOWN_IN_MARKDOWN: Record<string, (disagreement: Disagreement) => boolean> = {
  "a bad heading or line in Markdown is an error, not a crash": ({ reference, ours }) => {
    const file = reference.crash === "TRLC_Error" ? errorsOf(reference).at(-1)?.file : undefined;
    return file?.endsWith(".md") === true && errorsOf(ours).length > 0;
  },
  "a line that is no TRLC is reported where it stands": ({ reference, ours }) => {
    const message = reference.entry?.message;
    const isOnFirstLine =
      message?.line === 1 && message.file.endsWith(".md") && message.wording.startsWith("unexpected");
    return isOnFirstLine && errorsOf(ours).some(({ file }) => file === message.file);
  },
  "a comment in Markdown ends on its line": ({ ours }) =>
    ours.entry?.message?.wording.endsWith("a comment must end on its line") === true,
  "an inherited String takes any text": ({ input, reference }) => {
    const { file = "", line = 0, wording = "" } = reference.entry?.message ?? {};
    // A String in a line of TRLC, or in a tuple, needs its quotes here too.
    const isWholeValue = !/[=(]/.test(input.files.get(file.replace("./", ""))?.split("\n")[line - 1] ?? "=");
    return file.endsWith(".md") && isWholeValue && wording.startsWith("expected string literal, encountered");
  },
  "a type in Markdown cannot begin with a dot": ({ ours }) =>
    ours.entry?.message?.wording.startsWith("expected a record type, but '.") === true,
  "a row or heading that is left out is reported": ({ ours }) => LEFT_OUT.test(ours.entry?.message?.wording ?? ""),
  "an object that is not closed in Markdown is an error where it ends": ({ reference, ours }) => {
    const [theirs, own] = [reference.entry?.message, ours.entry?.message];
    const isLater = theirs?.kind === "error" && theirs.file === own?.file && theirs.line > own.line;
    return isLater && own.wording.endsWith("found nothing more");
  },
  "words after an import in Markdown are reported": ({ input, ours }) => {
    const { file = "", line = 0, wording = "" } = ours.entry?.message ?? {};
    const text = input.files.get(file.replace("./", ""))?.split("\n").slice(1, line).join("\n") ?? "";
    return wording.startsWith("an import is a line") && /^(?:\s*import .*\n)*\s*import \S+ +\S.*$/.test(text);
  },
};

function errorsOf({ output }: Side): Message[] {
  return transcribe(output).flatMap(({ message }) => (message?.kind === "error" ? [message] : []));
}
