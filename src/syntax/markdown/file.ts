// The front end for .trlc.md files. It gives the nodes that the same objects have in a .trlc file, with offsets into
// the Markdown text. The punctuation that Markdown does without has no width, and an object's type comes first among
// its nodes wherever its row stands.

import { type Declaration, NO_ERROR_NODE, type Import, type SyntaxFile } from "../file.ts";
import type { Nodes } from "../nodes.ts";
import { cutAtConflict } from "../outline.ts";
import { type Block, blocksOf, type RecordBlock, type TrlcLines, type Section } from "./blocks.ts";
import { linesOf, textOf, titleOf } from "./lines.ts";
import { Places } from "./places.ts";
import { type Output, readPreamble } from "./preamble.ts";
import { addAssociations, addObjects, type Break, stray, textToParse } from "./runs.ts";
import { Table } from "./table.ts";
import { addValue } from "./values.ts";

/** Parses texts as ordinary TRLC, with the tree-sitter grammar. */
type ParseAll = (texts: readonly string[]) => Nodes[];

export function markdownSyntax(text: string, underEdit: boolean, parseAll: ParseAll): SyntaxFile {
  const lines = linesOf(text);
  const table = new Table(text);
  const output: Output = { table, diagnostics: [], regions: [] };
  const { preamble, rest } = readPreamble(lines, output, (line) => required(parseAll([line])[0]));
  const blocks = blocksOf(lines, rest, output);
  const parsed = parseRuns(text, blocks, parseAll);
  const typePackage = onlyPlainImport(preamble);

  const declarations: Declaration[] = [];
  let section: Declaration | null = null;
  let end = 0;
  for (const block of blocks) {
    if (block.kind === "section") {
      closeSection(table, section, end);
      declarations.push((section = openSection(table, block)));
    } else if (block.kind === "record") {
      declarations.push(addRecord(table, block, parsed, { section, typePackage }));
    } else if (block.kind === "run") {
      for (const each of addObjects(table, block, required(parsed.get(block)), section)) declarations.push(each);
    } else {
      declarations.push(stray(table, block.syntaxError, section));
    }
    end = Math.max(end, ("heading" in block ? block.heading : "syntaxError" in block ? block.syntaxError : block).end);
  }
  closeSection(table, section, end);

  const swallowed = output.diagnostics.filter(({ code }) => code === "object-in-text");
  const markdown = {
    diagnostics: output.diagnostics.sort((a, b) => a.start - b.start),
    places: new Places(
      output.regions,
      swallowed.map(({ start }) => start),
    ),
  };
  return cutAtConflict({ nodes: table.finish(underEdit), preamble, declarations, unclosedComment: null, markdown });
}

function parseRuns(text: string, blocks: readonly Block[], parseAll: ParseAll): Map<TrlcLines, Nodes | undefined> {
  const texts = new Map<TrlcLines, string>();
  for (const block of blocks) {
    if (block.kind === "run") texts.set(block, textToParse(text, block, false));
    if (block.kind !== "record") continue;
    for (const member of block.members) if (member.kind === "run") texts.set(member, textToParse(text, member, true));
  }
  const tables = texts.size === 0 ? [] : parseAll([...texts.values()]);
  return new Map(Array.from(texts.keys(), (run, index) => [run, tables[index]]));
}

function required(nodes: Nodes | undefined): Nodes {
  if (nodes === undefined) throw new Error("the parser left out a text");
  return nodes;
}

export function onlyPlainImport({
  imports,
}: {
  readonly imports: readonly Pick<Import, "name" | "wildcard">[];
}): string | undefined {
  const plain = imports.filter(({ wildcard }) => !wildcard);
  return plain.length === 1 ? plain[0]?.name : undefined;
}

function openSection(table: Table, { heading }: Section): Declaration {
  const title = titleOf(table.text, heading);
  const base = table.add("section_declaration", heading.start);
  table.add("section", heading.start, heading.start + heading.level);
  table.add("text", title.start, title.end);
  table.add("{", title.end);
  return { kind: "section", base, end: table.count, errorNode: NO_ERROR_NODE, section: null, syntaxError: null };
}

function closeSection(table: Table, section: Declaration | null, end: number): void {
  if (section === null) return;
  table.add("}", end);
  table.close(section.base, end);
}

function addRecord(
  table: Table,
  { start, end, name, type, members }: RecordBlock,
  parsed: ReadonlyMap<TrlcLines, Nodes | undefined>,
  { section, typePackage }: Pick<Declaration, "section" | "typePackage">,
): Declaration {
  const base = table.add("record_object", start, end);
  // A type cell that is not a valid name is looked up as it stands, and so is reported as an unknown type.
  if (/[^\w.]|^\.|\.\.|\.$/.test(textOf(table.text, type))) table.add("identifier", type.start, type.end);
  else table.addName(type);
  table.add("identifier", name.start, name.end);
  table.add("{", name.end);

  let broken: Break | null = null;
  for (const member of members) {
    if (member.kind === "run") {
      broken = addAssociations(table, member, required(parsed.get(member)));
    } else if (member.kind === "broken") {
      broken = { errorNode: table.add("end", member.syntaxError.start), errorAtNode: member.syntaxError };
    } else {
      table.add("identifier", member.key.start, member.key.end);
      table.add("=", member.key.end);
      addValue(table, member.kind, member.value);
    }
    if (broken !== null) break;
  }
  table.add("}", end);
  table.close(base);
  return {
    kind: "object",
    base,
    end: table.count,
    errorNode: NO_ERROR_NODE,
    section,
    syntaxError: null,
    typePackage,
    ...broken,
  };
}
