// Renders a diff as GitHub-flavoured Markdown, for a pull request.

import type { CheckChange, ComponentChange, Diff, Location, ObjectChange, TypeChange } from "../diff/types.ts";
import { impactGraph } from "./diff-graph.ts";
import {
  abridge,
  inOrderOfRisk,
  introduce,
  mayBeLoosened,
  printCheck,
  relocations,
  shortPath,
  summaryOf,
  verdictOn,
  warningOn,
} from "./diff-wording.ts";
import { markdownCode, markdownFence, markdownText } from "./markdown-escape.ts";
import { count } from "./text.ts";

// A longer table is folded, so that it does not push the rest of the report out of sight.
const MAX_OPEN_ROWS = 20;

export function renderDiffAsMarkdown(diff: Diff): string {
  const warning = warningOn(diff);
  const impactRows = diff.impact.map((each) => [
    markdownCode(each.name),
    shortPath(each)
      .map((name) => (name === null ? "…" : markdownCode(name)))
      .join(" → "),
  ]);
  const errorRows = diff.errors.map(({ side, file, line, message }) => [
    side,
    markdownCode(line === null ? file : `${file}:${line}`),
    markdownText(message),
  ]);
  const blocks = [
    "## Requirement changes",
    `From ${markdownText(diff.before.name)} to ${markdownText(diff.after.name)}: ${summaryOf(diff)}.`,
    ...(warning === null ? [] : [`> [!CAUTION]\n> **${warning}.**`]),
    ...section("Checks", inOrderOfRisk(diff.checks).flatMap(checkBlocks)),
    ...section(
      "Not compared",
      table(
        ["What", "Why"],
        diff.uncompared.map(({ name, reason }) => [markdownCode(name), markdownText(reason)]),
        "part",
      ),
    ),
    ...section("Types", diff.types.flatMap(typeBlocks)),
    ...section("Objects", table(["Object", "Change", "Details"], diff.objects.map(objectRow), "object")),
    ...section(
      "Impact",
      impactRows.length === 0
        ? []
        : [
            "An arrow leads from an object to those that refer to it.",
            markdownFence("mermaid", impactGraph(diff)),
            ...table(["Affected object", "Refers to"], impactRows, "affected object"),
          ],
    ),
    ...section("Errors", table(["Side", "Place", "Error"], errorRows, "error")),
  ];
  return `${blocks.join("\n\n")}\n`;
}

function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length === 0 ? [] : [`### ${title}`, ...blocks];
}

function table(header: readonly string[], rows: readonly (readonly string[])[], noun: string): string[] {
  if (rows.length === 0) return [];
  const text = [header, header.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
  if (rows.length <= MAX_OPEN_ROWS) return [text];
  return [`<details><summary>${count(rows.length, noun)}</summary>`, text, "</details>"];
}

function checkBlocks(check: CheckChange): string[] {
  const { type, before, after, reason, examples } = check;
  return [
    `${mayBeLoosened(check) ? "⚠️ " : ""}**${verdictOn(check)}**: ${markdownCode(type)}${placeOf(after ?? before)}`,
    markdownFence("diff", beforeAndAfter(before && printCheck(before), after && printCheck(after))),
    ...(reason === undefined ? [] : [`Unproved: ${reason}.`]),
    ...examples.flatMap((example) => [introduce(example), markdownFence("trlc", example.text.split("\n"))]),
  ];
}

function typeBlocks(type: TypeChange): string[] {
  const lines = type.members.flatMap(({ before, after }) => beforeAndAfter(before, after));
  return [`**${type.change}**: ${markdownCode(type.name)}${placeOf(type)}`, markdownFence("diff", lines)];
}

function objectRow(object: ObjectChange): string[] {
  const { name, change, before, after, components } = object;
  const isWhole = before === null || after === null;
  const state = after ?? before;
  const details = [
    ...(isWhole && state !== null && state.type !== "" ? [`*type*: ${markdownCode(state.type)}`] : []),
    ...relocations(object).map((each) => `*${each.what}*: ${markdownText(each.before)} → ${markdownText(each.after)}`),
    ...components.map((component) => `**${markdownText(component.name)}**: ${valuesOf(component, isWhole)}`),
  ];
  const place = state === null ? "" : `<br><sub>${markdownText(`${state.file}:${state.line}`)}</sub>`;
  return [markdownCode(name) + place, change, details.join("<br>")];
}

function valuesOf({ before, after, isText, words }: ComponentChange, isWhole: boolean): string {
  if (words !== undefined) {
    const parts = abridge(words).map(({ change, text }) => {
      const tag = change === "added" ? "ins" : "del";
      return change === "same" ? markdownText(text) : `<${tag}>${markdownText(text)}</${tag}>`;
    });
    return parts.join("");
  }
  const value = (text: string | null): string =>
    text === null ? "*unset*" : isText ? `"${markdownText(text)}"` : markdownCode(text);
  return isWhole ? value(before ?? after) : `${value(before)} → ${value(after)}`;
}

function beforeAndAfter(before: string | null, after: string | null): string[] {
  return [...(before === null ? [] : [`- ${before}`]), ...(after === null ? [] : [`+ ${after}`])];
}

function placeOf(location: Location | null): string {
  return location === null ? "" : ` at ${markdownCode(`${location.file}:${location.line}`)}`;
}
