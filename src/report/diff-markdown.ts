// Renders a diff as GitHub-flavoured Markdown, for a pull request.

import type {
  CheckChange,
  ComponentChange,
  Diff,
  Impact,
  Location,
  ObjectChange,
  ReadingError,
  TypeChange,
  Uncompared,
} from "../diff/types.ts";
import { shownErrors } from "./diff-errors.ts";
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
// GitHub refuses a comment of more than 65,536 characters. No more rows than this could fit into one.
const MAX_CHARACTERS = 65_000;
const MAX_ROWS = 3000;

/** If the report is too long for a comment, its longest tables are cut. Checks and types are always listed in full. */
export function renderDiffAsMarkdown(diff: Diff): string {
  const warning = warningOn(diff);
  const checks = inOrderOfRisk(diff.checks).flatMap(checkBlocks);
  const types = diff.types.flatMap(typeBlocks);
  const graph =
    diff.impact.length === 0
      ? []
      : ["An arrow leads from an object to those that refer to it.", markdownFence("mermaid", impactGraph(diff))];
  const uncompared = table(["What", "Why"], "part", diff.uncompared, uncomparedRow);
  const objects = table(["Object", "Change", "Details"], "object", diff.objects, objectRow);
  const impact = table(["Affected object", "Refers to"], "affected object", diff.impact, impactRow);
  const { listed, rest } = shownErrors(diff);
  const errors = table(["Side", "Place", "Error"], "error", listed, errorRow);

  for (let rows = MAX_ROWS; ; rows = Math.floor(rows * 0.9)) {
    const blocks = [
      "## Requirement changes",
      `From ${markdownText(diff.before.name)} to ${markdownText(diff.after.name)}: ${summaryOf(diff)}.`,
      ...(warning === null ? [] : [`> [!CAUTION]\n> **${warning}.**`]),
      ...section("Checks", checks),
      ...section("Not compared", uncompared(rows)),
      ...section("Types", types),
      ...section("Objects", objects(rows)),
      ...section("Impact", [...graph, ...impact(rows)]),
      ...section("Errors", [...errors(rows), ...rest]),
    ];
    const text = `${blocks.join("\n\n")}\n`;
    if (text.length <= MAX_CHARACTERS || rows <= MAX_OPEN_ROWS) return text;
  }
}

function section(title: string, blocks: readonly string[]): string[] {
  return blocks.length === 0 ? [] : [`### ${title}`, ...blocks];
}

/** Returns a function that gives the blocks of the table with at most so many rows. */
function table<Item>(
  header: readonly string[],
  noun: string,
  items: readonly Item[],
  rowOf: (item: Item) => string[],
): (most: number) => string[] {
  const rows = [header, header.map(() => "---"), ...items.slice(0, MAX_ROWS).map(rowOf)];
  const lines = rows.map((cells) => `| ${cells.join(" | ")} |`);
  return (most) => {
    if (items.length === 0) return [];
    const rest =
      items.length > most ? [`And ${items.length - most} more, which \`trlc diff\` lists in its other formats.`] : [];
    const blocks = [lines.slice(0, most + 2).join("\n"), ...rest];
    if (items.length <= MAX_OPEN_ROWS) return blocks;
    return [`<details><summary>${count(items.length, noun)}</summary>`, ...blocks, "</details>"];
  };
}

function uncomparedRow({ name, reason }: Uncompared): string[] {
  return [markdownCode(name), markdownText(reason)];
}

function impactRow(impact: Impact): string[] {
  const path = shortPath(impact).map((name) => (name === null ? "…" : markdownCode(name)));
  return [markdownCode(impact.name), path.join(" → ")];
}

function errorRow({ side, file, line, message }: ReadingError): string[] {
  return [side, markdownCode(line === null ? file : `${file}:${line}`), markdownText(message)];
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
