// The rule `stale-link`, which a `[versions]` table turns on.

import { type Diagnostic, replacement, softError } from "../diagnostics/diagnostic.ts";
import type { FrozenValue } from "../model/types.ts";
import { qualifiedNameOf } from "../objects/object.ts";
import type { Project } from "../objects/project.ts";
import type { Source } from "../syntax/source.ts";
import { type Pin, pinFields, pinsIn, spanOfNumber, versionOf } from "./pins.ts";
import { recordTypeOf } from "./side.ts";

export function hasPinTypes({ types }: Project, component: string): boolean {
  return [...types.values()].some((type) => type.kind === "tuple" && pinFields(type, component) !== null);
}

/** Reports each pin of a file that names another version than its target has. It looks into objects with errors too. */
export function staleLinksIn(project: Project, source: Source, component: string): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  for (const placed of project.objectsIn(source.key)) {
    const { object, declaration } = placed;
    const type = recordTypeOf(project, placed);
    if (type === undefined || object.references.length === 0) continue;
    for (const { index, name, type: declared } of type.components) {
      for (const pin of type.frozen.has(index) ? [] : pinsIn(object.values[index], declared, component)) {
        const diagnostic = checkPin(project, pin, component, { source, base: declaration.base });
        if (diagnostic !== null) diagnostics.push({ ...diagnostic, object: qualifiedNameOf(object), member: name });
      }
    }
  }
  return diagnostics;
}

/** A frozen pin is reported once, in the model. */
export function staleFrozenLinks(project: Project, component: string): Diagnostic[] {
  const seen = new Set<FrozenValue>();
  return [...project.types.values()].flatMap((type) =>
    [...(type.kind === "record" ? type.frozen : [])].flatMap(([index, frozen]) => {
      const declared = type.kind === "record" && !seen.has(frozen) ? type.components[index]?.type : undefined;
      seen.add(frozen);
      const pins = declared === undefined ? [] : pinsIn(frozen.value, declared, component);
      return pins.flatMap((pin) => checkPin(project, pin, component, frozen.at.unit) ?? []);
    }),
  );
}

function checkPin(
  project: Project,
  { target, version, at }: Pin,
  component: string,
  holder: { readonly source: Source; readonly base: number },
): Diagnostic | null {
  const placed = project.findObject(target.package, target.name);
  const actual = placed ? versionOf(placed, recordTypeOf(project, placed), component) : null;
  if (actual === null || actual === version) return null;
  const span = spanOfNumber(holder.source, holder.base + at);
  const message = `this link names ${component} ${version} of ${target.name}, which has ${component} ${actual}`;
  const details = `Review this against ${target.name} as it is now, and then change the link to ${actual}.`;
  const fixes = [replacement(span, String(actual), `Link to ${component} ${actual}`)];
  return { ...softError(span, "stale-link", message, { details, fixes }), target: qualifiedNameOf(target) };
}
