// Lays out a file: its preamble, and the heads and bodies of its declarations.

import type { SyntaxFile } from "../syntax/file.ts";
import { writeCheck } from "./checks.ts";
import type { Gap } from "./gap.ts";
import type { Style } from "./style.ts";
import { memberWriter } from "./types.ts";
import { writeDottedName, writeValue } from "./values.ts";
import { Writer } from "./writer.ts";

/** Returns the text with new white space between its tokens. The file must have no syntax error. */
export function layOut(syntax: SyntaxFile, style: Style): string {
  const out = new Writer(syntax, style);
  const { nodes } = syntax;
  let before: Gap = "none";
  for (let node = 0; node < nodes.count; node = nodes.next(node)) {
    const kind = nodes.kind(node);
    if (kind === "package_indication" || kind === "import_clause") {
      out.token(before);
      writeDottedName(out, "space");
      const endsGroup = nodes.kind(nodes.next(node)) !== "import_clause";
      before = kind === "package_indication" ? "blank" : endsGroup ? "blank after notes" : "newline";
    } else {
      writeDeclaration(out, node, before);
      before = "blank after notes";
    }
  }
  return out.finish();
}

function writeDeclaration(out: Writer, declaration: number, before: Gap): void {
  const { nodes } = out;
  writeDottedName(out, before);
  while (out.peek() !== "{") writeDottedName(out, "space");
  const brace = out.next;
  out.openingBrace();
  out.indent();
  const kind = nodes.kind(declaration);
  const isEmpty = out.peek() === "}" && !out.isAtComment();
  if (kind === "record_object") {
    writeComponents(out, nodes.next(declaration));
  } else {
    const members = nodes.children(declaration).filter((child) => child > brace && !nodes.isToken(child));
    if (kind === "section_declaration") {
      members.forEach((member, index) => writeDeclaration(out, member, index === 0 ? "blank" : "blank after notes"));
    } else {
      writeMembers(
        out,
        members,
        kind === "check_block" ? (check) => writeCheck(out, check) : memberWriter(out, members),
      );
    }
  }
  out.closingBracket(isEmpty ? "none" : kind === "section_declaration" ? "blank" : "newline");
}

function writeMembers(out: Writer, members: readonly number[], write: (member: number) => void): void {
  members.forEach((member, index) => {
    out.gap(index === 0 ? "newline" : "newline or blank");
    write(member);
  });
}

function writeComponents(out: Writer, end: number): void {
  for (let before: Gap = "newline"; out.peek() !== "}"; before = "newline or blank") {
    out.token(before);
    out.token("space");
    writeValue(out, "space", end);
  }
}
