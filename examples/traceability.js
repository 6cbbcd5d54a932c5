// Prints a Markdown table that follows each requirement up to what it refines and down to the tests that verify it.
// Usage: node traceability.js brakes
import { checkPaths } from "trlc";

const { diagnostics, project } = await checkPaths(process.argv.slice(2));
if (project === null) {
  for (const { file, place, message } of diagnostics) console.error(`${file}:${place?.line ?? 1}: ${message}`);
  process.exit(1);
}

const objects = [...project.objects.values()];
const isA = (type, name) => type !== null && (type.qualifiedName === name || isA(type.parent, name));
const names = (list) => list.map(({ name }) => name).join(", ") || "none";

console.log("| Requirement | ASIL | Refines | Verified by | Source |");
console.log("| --- | --- | --- | --- | --- |");
for (const requirement of objects.filter(({ type }) => isA(type, "Design.Requirement"))) {
  const { name, values, place } = requirement;
  const tests = objects.filter((object) => object.values.get("verifies")?.includes(requirement));
  const cells = [name, values.get("asil").name, names(values.get("refines") ?? []), names(tests)];
  console.log(`| ${cells.join(" | ")} | ${place.file}:${place.line} |`);
}
