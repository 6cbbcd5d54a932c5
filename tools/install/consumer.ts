// Compiled against the installed package, so it fails if the declarations are missing, wrong or `any`.

import { checkPaths, type RecordObject, type Result } from "trlc";

const { diagnostics, project }: Result = await checkPaths(["model.rsl", "pumps.trlc"], { verify: true });
for (const { tag } of diagnostics) console.log(tag);

// @ts-expect-error -- the project may be null
const objects: RecordObject[] = [...project.objects.values()];
for (const { qualifiedName, values } of objects) {
  const flow = values.get("flow");
  if (typeof flow === "bigint") console.log(`${qualifiedName} ${flow + 1n}`);
}
