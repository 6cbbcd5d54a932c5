// Collects the licences of the libraries that a bundle holds.
import fs from "node:fs";
import path from "node:path";
import { RUNTIME } from "./addon-sources.js";

/** `inputs` are the paths of the bundled files. A library that has no licence file stops the build. */
export function writeLicences(inputs, output = "dist/THIRD-PARTY-LICENSES.txt") {
  const folders = new Set(inputs.flatMap((file) => /^.*node_modules\/(@[^/]+\/)?[^/]+/.exec(file)?.[0] ?? []));
  fs.writeFileSync(output, "trlc bundles the following software.\n");
  for (const folder of [...folders].sort()) {
    const { name, version } = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    const files = fs.readdirSync(folder).filter((file) => /^(licen[cs]e|copying|notice|thirdpartynotices)/i.test(file));
    if (files.length === 0) throw new Error(`${name} is bundled, but has no licence file`);
    for (const file of files) fs.appendFileSync(output, licenceSection(`${name} ${version}`, path.join(folder, file)));
  }
  if (fs.existsSync(RUNTIME)) fs.appendFileSync(output, runtimeLicences());
}

/** Returns the licences of the C code that is compiled into an addon. */
export function runtimeLicences() {
  return (
    licenceSection("tree-sitter, in the addon", `${RUNTIME}/../../../LICENSE`) +
    licenceSection("ICU, in tree-sitter", `${RUNTIME}/src/unicode/LICENSE`)
  );
}

export function licenceSection(title, file) {
  return `\n===== ${title} =====\n\n${fs.readFileSync(file, "utf8").trim()}\n`;
}
