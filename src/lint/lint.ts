import type { PackageModel } from "../model/model.ts";
import { bySimplifiedName } from "../model/names.ts";
import type { CompositeType, RecordType, Type } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { RuleDiagnostic, Rule } from "./rule.ts";
import { RULES } from "./rules.ts";

/** What every rule finds when it is asked so. Which tags are enabled is left to the report. */
export function lint(ask: (rule: Rule) => Iterable<RuleDiagnostic> | undefined): Diagnostic[] {
  return RULES.flatMap((rule) =>
    Array.from(ask(rule) ?? [], ({ at, ...finding }): Diagnostic => ({
      span: at,
      kind: "issue",
      code: rule.tag,
      ...finding,
    })),
  );
}

/** The findings about types, in order. Each record and tuple type stands where the verifier's findings for it go. */
export function lintTypes(models: readonly PackageModel[]): (Diagnostic | CompositeType)[] {
  const declared = bySimplifiedName(models).flatMap(({ types }) => bySimplifiedName(types.values()));
  const findings = inVisitingOrder(declared).flatMap((type) => {
    const found = lint((rule) => rule.type?.(type));
    return type.kind === "record" || type.kind === "tuple" ? [...found, type] : found;
  });

  const records = declared.filter((type) => type.kind === "record");
  const extended = new Set<RecordType>();
  for (const { isAbstract, broken, parent } of records) {
    if (isAbstract && !broken) continue;
    for (let root = parent; root !== null && !extended.has(root); root = root.parent) extended.add(root);
  }
  return [...findings, ...records.flatMap((type) => lint((rule) => rule.hierarchy?.(type, extended.has(type))))];
}

/**
 * Each type once: after the types of its components, inherited ones first, but a union before its members.
 * References can go deeper than the stack.
 */
function inVisitingOrder(declared: readonly Type[]): Type[] {
  const order: Type[] = [];
  const seen = new Set<Type>();
  const pending = declared.map((type) => ({ type, isOpen: false })).reverse();
  for (let top = pending.pop(); top !== undefined; top = pending.pop()) {
    const { type, isOpen } = top;
    if (isOpen) order.push(type);
    if (seen.has(type)) continue;
    seen.add(type);
    if (type.kind === "union") {
      for (const member of type.members.toReversed()) pending.push({ type: member, isOpen: false });
    }
    pending.push({ type, isOpen: true });
    if (type.kind !== "record" && type.kind !== "tuple") continue;
    for (let owner: CompositeType | null = type; owner !== null; owner = parentOf(owner)) {
      const own = owner.components.slice(parentOf(owner)?.components.length).filter(({ type }) => !seen.has(type));
      for (const component of bySimplifiedName(own).reverse()) pending.push({ type: component.type, isOpen: false });
    }
  }
  return order;
}

function parentOf(type: CompositeType): RecordType | null {
  return type.kind === "record" ? type.parent : null;
}
