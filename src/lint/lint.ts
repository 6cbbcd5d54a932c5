import type { PackageModel } from "../model/model.ts";
import { bySimplifiedName } from "../model/names.ts";
import type { CompositeType, RecordType, Type } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { RuleDiagnostic, Rule } from "./rule.ts";
import { RULES } from "./rules.ts";

/**
 * Calls `ask` with every rule, and collects the diagnostics. Those of disabled tags are filtered out when reporting.
 */
export function lint(ask: (rule: Rule) => Iterable<RuleDiagnostic> | undefined): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const rule of RULES) {
    const found = ask(rule);
    if (found === undefined) continue;
    for (const { at, ...diagnostic } of found)
      diagnostics.push({ span: at, kind: "issue", code: rule.tag, ...diagnostic });
  }
  return diagnostics;
}

/** Lints the types in order. Each record and tuple type in the result marks where its verifier diagnostics belong. */
export function lintTypes(models: readonly PackageModel[]): (Diagnostic | CompositeType)[] {
  const declared = bySimplifiedName(models).flatMap(({ types }) => bySimplifiedName(types.values()));
  const entries = inVisitingOrder(declared).flatMap((type) => {
    const diagnostics = lint((rule) => rule.type?.(type));
    return type.kind === "record" || type.kind === "tuple" ? [...diagnostics, type] : diagnostics;
  });

  const records = declared.filter((type) => type.kind === "record");
  const extended = new Set<RecordType>();
  for (const { isAbstract, broken, parent } of records) {
    if (isAbstract && !broken) continue;
    for (let root = parent; root !== null && !extended.has(root); root = root.parent) extended.add(root);
  }
  return [...entries, ...records.flatMap((type) => lint((rule) => rule.hierarchy?.(type, extended.has(type))))];
}

/**
 * Lists each type once: after the types of its components, inherited ones first, but a union before its members. The
 * walk is not recursive, because a chain of references can be deeper than the call stack.
 */
function inVisitingOrder(declared: readonly Type[]): Type[] {
  const order: Type[] = [];
  const seen = new Set<Type>();
  /** The types of which every component, inherited ones included, has a type that was seen. */
  const exhausted = new Set<CompositeType>();

  /** Lists the unseen types of the components, the one to visit first at the end. */
  function unseenIn(type: CompositeType): Type[] {
    const unseen: Type[] = [];
    let withoutUnseen: CompositeType[] = [];
    for (let owner: CompositeType | null = type; owner !== null && !exhausted.has(owner); owner = parentOf(owner)) {
      const own = owner.ownComponents.filter((component) => !seen.has(component.type));
      for (const component of bySimplifiedName(own).reverse()) unseen.push(component.type);
      if (own.length > 0) withoutUnseen = [];
      else withoutUnseen.push(owner);
    }
    for (const owner of withoutUnseen) exhausted.add(owner);
    return unseen;
  }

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
    for (const each of unseenIn(type)) pending.push({ type: each, isOpen: false });
  }
  return order;
}

function parentOf(type: CompositeType): RecordType | null {
  return type.kind === "record" ? type.parent : null;
}
