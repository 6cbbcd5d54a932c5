// Renders a diff for a terminal.

import type { CheckChange, ComponentChange, Diff, Location, ObjectChange, TypeChange } from "../diff/types.ts";
import { shownErrors } from "./diff-errors.ts";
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
import { escapeControls, paint } from "./display.ts";

type Paint = (style: Parameters<typeof paint>[0], text: string) => string;

const CHANGE_STYLES = { added: "green", removed: "red", changed: "yellow", renamed: "cyan", moved: "cyan" } as const;

export function renderDiffAsText(diff: Diff, colour: boolean): string {
  const ink: Paint = (style, text) => paint(style, text, colour);
  const { listed, rest } = shownErrors(diff);
  const sections = {
    Checks: inOrderOfRisk(diff.checks).flatMap((check) => checkLines(check, ink)),
    Types: diff.types.flatMap((type) => typeLines(type, ink)),
    Objects: diff.objects.flatMap((object) => objectLines(object, ink)),
    Impact: diff.impact.map((each) => {
      const path = shortPath(each).map((name) => name ?? "…");
      return `${each.name} -> ${path.join(" -> ")}${placeOf(each, ink)}`;
    }),
    "Not compared": diff.uncompared.map(({ name, reason }) => escapeControls(`${name}: ${reason}`)),
    Errors: listed
      .map(({ side, file, line, message }) =>
        escapeControls(`${side}: ${file}${line === null ? "" : `:${line}`}: ${message}`),
      )
      .concat(rest),
  };
  const blocks = Object.entries(sections).flatMap(([title, lines]) =>
    lines.length === 0 ? [] : `${ink("bold", title)}\n${lines.map((line) => `  ${line}\n`).join("")}\n`,
  );
  const summary = escapeControls(`From ${diff.before.name} to ${diff.after.name}: ${summaryOf(diff)}`);
  // The end of the output is what stays on the screen.
  const warning = warningOn(diff);
  return `${blocks.join("")}${summary}\n${warning === null ? "" : `${ink("red", `WARNING: ${warning}`)}\n`}`;
}

function checkLines(check: CheckChange, ink: Paint): string[] {
  const { type, before, after, reason, examples } = check;
  const verdict = mayBeLoosened(check) ? ink("red", `! ${verdictOn(check)}`) : verdictOn(check);
  return [
    `${verdict} ${type}${placeOf(after ?? before, ink)}`,
    ...indent([
      ...beforeAndAfter(before && printCheck(before), after && printCheck(after), ink),
      ...(reason === undefined ? [] : [`Unproved: ${reason}.`]),
      ...examples.flatMap((example) => [introduce(example), ...indent(linesOf(example.text))]),
    ]),
  ];
}

function typeLines(type: TypeChange, ink: Paint): string[] {
  const members = type.members.flatMap(({ before, after }) => beforeAndAfter(before, after, ink));
  return [`${ink(CHANGE_STYLES[type.change], type.change)} ${type.name}${placeOf(type, ink)}`, ...indent(members)];
}

function objectLines(object: ObjectChange, ink: Paint): string[] {
  const { name, change, before, after, components } = object;
  const type = before === null || after === null ? ` (${(before ?? after)?.type ?? ""})` : "";
  return [
    `${ink(CHANGE_STYLES[change], change)} ${name}${type}${placeOf(after ?? before, ink)}`,
    ...indent([
      ...relocations(object).map((each) => escapeControls(`(${each.what}) ${each.before} -> ${each.after}`)),
      ...components.flatMap((component) => componentLines(component, type !== "", ink)),
    ]),
  ];
}

/** `isWhole` says that the object was added or removed, so that each value has only one side. */
function componentLines(
  { name, before, after, isText, words }: ComponentChange,
  isWhole: boolean,
  ink: Paint,
): string[] {
  const shown = (style: "red" | "green", text: string): string =>
    linesOf(text)
      .map((line) => ink(style, line))
      .join("\n");
  const value = (style: "red" | "green", text: string | null): string =>
    text === null ? "(unset)" : shown(style, isText ? `"${text}"` : text);
  let text = `${value("red", before)} -> ${value("green", after)}`;
  if (isWhole) text = before === null ? value("green", after) : value("red", before);
  if (words !== undefined) {
    const marked = abridge(words).map((part) => {
      if (part.change === "same") return linesOf(part.text).join("\n");
      return part.change === "added" ? shown("green", `{+${part.text}+}`) : shown("red", `[-${part.text}-]`);
    });
    text = marked.join("");
  }
  const [first = "", ...rest] = text.split("\n");
  return [`${name}: ${first}`, ...rest.map((line) => `  | ${line}`)];
}

function beforeAndAfter(before: string | null, after: string | null, ink: Paint): string[] {
  return [
    ...(before === null ? [] : [ink("red", `- ${escapeControls(before)}`)]),
    ...(after === null ? [] : [ink("green", `+ ${escapeControls(after)}`)]),
  ];
}

function placeOf(location: Location | null, ink: Paint): string {
  return location === null ? "" : `  ${ink("dim", escapeControls(`${location.file}:${location.line}`))}`;
}

function linesOf(text: string): string[] {
  return text.split("\n").map(escapeControls);
}

function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `  ${line}`);
}
