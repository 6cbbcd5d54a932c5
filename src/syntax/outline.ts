import { conflictIn, unclosedCommentIn } from "./accidents.ts";
import { syntaxFlaw } from "./expected.ts";
import { type Declaration, NO_FAULT, type SyntaxFile } from "./file.ts";
import type { Kind } from "./kinds.ts";
import type { Nodes } from "./nodes.ts";
import { readPreamble } from "./preamble.ts";
import type { Flaw } from "./problem.ts";
import { faultIn } from "./unexpected.ts";

// Far more than any document has, and few enough that whoever walks sections may do so by recursion.
const DEEPEST_SECTION = 200;

const KINDS: Partial<Record<Kind, Declaration["kind"]>> = {
  enumeration_declaration: "enum",
  tuple_declaration: "tuple",
  record_declaration: "record",
  check_block: "checks",
  record_object: "object",
  intruding_object: "object",
  section_declaration: "section",
};

/** Finds the preamble and the declarations of a tree, and the place where each broken one breaks. */
export function outline(nodes: Nodes): SyntaxFile {
  const { preamble, rest } = readPreamble(nodes);
  return cutAtConflict({
    nodes,
    preamble,
    declarations: [...preamble.strays.map((base) => strayAmongImports(nodes, base)), ...declarationsOf(nodes, rest)],
    unclosedComment: unclosedCommentIn(nodes),
  });
}

function strayAmongImports(nodes: Nodes, base: number): Declaration {
  return { kind: "stray", base, end: nodes.next(base), fault: base, section: null, flaw: null };
}

export function declarationsOf(nodes: Nodes, from: number): Declaration[] {
  const declarations: Declaration[] = [];
  const sections: Declaration[] = [];
  // Skipped tokens after an error belong to it. So may a brace too many or too few, anywhere later.
  let skipping = false;
  let bracesInDoubt = false;

  for (let base = from; base < nodes.count;) {
    const nodeKind = nodes.kind(base);
    const section = sections.at(-1) ?? null;
    const kind = KINDS[nodeKind] ?? "stray";
    let end = nodes.next(base);
    let fault = base;
    let flaw: Flaw | null = null;

    if (kind === "stray") {
      if (nodeKind === "}") sections.pop();
      const closesSection = nodeKind === "}" && !nodes.isEmpty(base);
      const isBrace = nodeKind === "}" || nodes.textOf(base) === "}";
      if (closesSection || (skipping && nodeKind === "skipped") || (isBrace && bracesInDoubt)) {
        if (closesSection) skipping = false;
        base = end;
        continue;
      }
      if (nodeKind === "}") flaw = syntaxFlaw(nodes, section?.base ?? base, base);
    } else {
      if (kind === "section") end = base + 4;
      fault = faultIn(nodes, base + 1, end);
      if (kind === "object" && fault !== NO_FAULT) end = endBeforeIntruder(nodes, fault, end);
      if (kind === "section" && fault !== NO_FAULT) flaw = syntaxFlaw(nodes, base, fault);
      if (kind === "section" && sections.length === DEEPEST_SECTION) flaw ??= tooDeep(nodes, base + 1);
    }

    const declaration = { kind, base, end, fault, section, flaw };
    declarations.push(declaration);
    if (kind === "section") sections.push(declaration);
    skipping = fault !== NO_FAULT;
    bracesInDoubt ||= skipping;
    base = end;
  }
  return declarations;
}

function endBeforeIntruder(nodes: Nodes, from: number, end: number): number {
  while (from < end && nodes.kind(from) !== "intruding_object") from++;
  return from;
}

function tooDeep(nodes: Nodes, keyword: number): Flaw {
  const message = `sections are nested more than ${DEEPEST_SECTION} deep, which is the limit`;
  return { start: nodes.start(keyword), end: nodes.end(keyword), message };
}

/** Keeps what is whole before a merge conflict, which makes nonsense of the rest, so that it is the only error. */
export function cutAtConflict(file: SyntaxFile): SyntaxFile {
  const { nodes, preamble, declarations, markdown } = file;
  const flaw = conflictIn(nodes.text);
  if (flaw === null) return file;
  const isWhole = ({ end, fault }: Declaration): boolean => fault === NO_FAULT && nodes.end(end - 1) <= flaw.start;
  const named = preamble.package !== null && preamble.package.start < flaw.start;
  return {
    nodes,
    preamble: {
      package: named ? preamble.package : null,
      imports: preamble.imports.filter(({ clause }) => clause.end <= flaw.start),
      flaws: [flaw],
      illegible: false,
      strays: [],
      end: Math.min(preamble.end, flaw.start),
    },
    declarations: declarations.filter(isWhole),
    unclosedComment: null,
    markdown: markdown && { ...markdown, remarks: [] },
  };
}
