import type { TagDescription } from "../lint/rule.ts";
import { paint } from "../report/display.ts";
import { describeUnknownTag, TAGS } from "../workspace/tags.ts";
import { parseFor } from "./arguments.ts";
import { displayOf, fail, print } from "./output.ts";

const WIDTH = 80;

/** `trlc explain [TAG]` */
export async function runExplain(args: readonly string[]): Promise<number> {
  const parsed = parseFor("explain", args, process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  if (parsed.kind === "error") return fail(parsed.message);
  const { colour } = displayOf(process.stdout);
  if (parsed.action === null) return print(listTags(colour), 0);
  // A tag that is copied from a message brings its brackets along.
  const name = parsed.action.replace(/^\[(.*)\]$/, "$1");
  const description = TAGS.find(({ tag }) => tag === name);
  return description === undefined ? fail(describeUnknownTag(name)) : print(explain(description, colour), 0);
}

function listTags(colour: boolean): string {
  const entries = TAGS.map((description) => {
    const [firstSentence = ""] = description.explanation.split(/(?<=\.)\s/);
    return `${heading(description, colour)}\n${indent(wrap(firstSentence, WIDTH - 4))}\n`;
  });
  return `${entries.join("")}\nFor examples, run: trlc explain TAG\n`;
}

function explain(description: TagDescription, colour: boolean): string {
  const { tag, explanation, bad, good, offByDefault } = description;
  const key = offByDefault ? "enable" : "disable";
  const paragraphs = [
    heading(description, colour),
    wrap(explanation, WIDTH),
    `${paint("red", "Bad:", colour)}\n${indent(bad)}`,
    `${paint("green", "Good:", colour)}\n${indent(good)}`,
    `Turn it ${offByDefault ? "on" : "off"} with --${key} ${tag},\nor with ${key} = ["${tag}"] in trlc.toml.`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function heading({ tag, offByDefault }: TagDescription, colour: boolean): string {
  return paint("bold", tag, colour) + (offByDefault ? " (off by default)" : "");
}

function wrap(text: string, width: number): string {
  return text.replace(new RegExp(`(.{1,${width}})(?: +|$)`, "gm"), "$1\n").trimEnd();
}

function indent(text: string): string {
  return text.trimEnd().replace(/^(?=.)/gm, "    ");
}
