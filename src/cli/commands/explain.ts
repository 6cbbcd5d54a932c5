import { isLanguageCode, LANGUAGE_CODES, RULE_TAGS } from "../../diagnostics/codes.ts";
import type { Explanation } from "../../diagnostics/explanation.ts";
import { EXPLANATIONS } from "../../diagnostics/explanations/all.ts";
import type { TagDescription } from "../../lint/rule.ts";
import { paint } from "../../report/display.ts";
import { suggestCode, TAGS } from "../../workspace/tags.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { displayOf, fail, print } from "../output.ts";
import { EXPLAIN } from "../specs/explain.ts";

const WIDTH = 80;

/** Runs `trlc explain [CODE]`. */
export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(EXPLAIN, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const [typed] = parsed.operands;
  const { colour } = displayOf(process.stdout);
  if (typed === undefined) return print(listCodes(colour), 0);
  // A tag that is copied from a message brings its brackets along.
  const name = typed.replace(/^\[(.*)\]$/, "$1");
  if (isLanguageCode(name)) return print(explain(paint("bold", name, colour), EXPLANATIONS[name], colour), 0);
  const rule = TAGS.find(({ tag }) => tag === name);
  if (rule !== undefined) return print(`${explain(heading(rule, colour), rule, colour)}\n${howToSwitch(rule)}`, 0);
  const advice = suggestCode(name, [...RULE_TAGS, ...LANGUAGE_CODES]) ?? "trlc explain lists the codes";
  return fail(`there is no code ${JSON.stringify(name)}; ${advice}`);
}

function listCodes(colour: boolean): string {
  const tags = TAGS.map((rule) => summarise(heading(rule, colour), rule));
  const others = LANGUAGE_CODES.map((code) => summarise(paint("bold", code, colour), EXPLANATIONS[code]));
  const paragraphs = [
    tags.join(""),
    "The tags above can be turned on and off. The codes below cannot.\n",
    others.join(""),
    "For examples, run: trlc explain CODE\n",
  ];
  return paragraphs.join("\n");
}

function summarise(title: string, { explanation }: Explanation): string {
  const [firstSentence = ""] = explanation.split(/(?<=\.)\s/);
  return `${title}\n${indent(wrap(firstSentence, WIDTH - 4))}\n`;
}

function explain(title: string, { explanation, bad, good }: Explanation, colour: boolean): string {
  const paragraphs = [
    title,
    wrap(explanation, WIDTH),
    `${paint("red", "Bad:", colour)}\n${indent(bad)}`,
    `${paint("green", "Good:", colour)}\n${indent(good)}`,
  ];
  return `${paragraphs.join("\n\n")}\n`;
}

function howToSwitch({ tag, offByDefault }: TagDescription): string {
  const key = offByDefault ? "enable" : "disable";
  return `Turn it ${offByDefault ? "on" : "off"} with --${key} ${tag},\nor with ${key} = ["${tag}"] in trlc.toml.\n`;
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
