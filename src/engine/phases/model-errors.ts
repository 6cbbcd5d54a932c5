// Finds the errors of model resolution that concern several models.

import { clashMessage, compareText, lastSegment, parentPackage, simplifiedName } from "../../model/names.ts";
import { spanAt } from "../../model/place.ts";
import { error, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { FileDiagnostic } from "./files.ts";
import type { ModelSet } from "./models.ts";
import { type Packages, packageSpan } from "./packages.ts";

export function cycleErrors({ cycle }: ModelSet, { byName }: Packages): FileDiagnostic[] {
  const path = cycle === null ? undefined : byName.get(cycle.first)?.file.path;
  if (cycle === null || path === undefined) return [];
  const note = cycle.path.some((name) => name.includes(".")) ? " (a sub-package depends on its parent)" : "";
  return [
    {
      kind: "error",
      code: "import-cycle",
      path,
      message: `the models depend on each other in a circle: ${cycle.path.join(" -> ")}${note}`,
    },
  ];
}

/** Finds the sub-packages whose last name segment is already taken in their parent. */
export function subPackageClashes({ byPackage, packageIndex }: ModelSet, { byName }: Packages): Diagnostic[] {
  const nested = [...byName.values()].filter(({ name }) => name.includes("."));
  return nested
    .sort((a, b) => compareText(a.name, b.name))
    .flatMap((child) => {
      const segment = lastSegment(child.name);
      const key = simplifiedName(segment);
      const siblings = byPackage.get(parentPackage(child.name) ?? "")?.types.values() ?? [];
      const type = [...siblings].find(({ name }) => simplifiedName(name) === key);
      if (type !== undefined) {
        const message = clashMessage(segment, type.name, `a type of ${type.package}`);
        return [error(packageSpan(child), "duplicate-name", message, { related: spanAt(type.at) })];
      }
      const global = packageIndex.globals.get(key);
      return global === undefined
        ? []
        : [error(packageSpan(child), "duplicate-name", clashMessage(segment, global.name, global.what))];
    });
}
