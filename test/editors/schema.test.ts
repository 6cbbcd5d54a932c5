// Holds the JSON schema of trlc.toml to the parser. The parser's own messages say which keys it knows.

import Ajv from "ajv";
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { stringify } from "smol-toml";
import { DEFAULT_STYLE } from "../../src/format/style.ts";
import { parseConfig } from "../../src/workspace/config.ts";
import { TAGS } from "../../src/workspace/tags.ts";
import { UsageError } from "../../src/workspace/usage-error.ts";
import { ROOT } from "../docs/pages.ts";

const schema = JSON.parse(fs.readFileSync(path.join(ROOT, "editors/trlc.schema.json"), "utf8"));
const fitsSchema = new Ajv().compile(schema);

/** Each table of the file: its part of the schema, and a function that makes a whole document of some of its keys. */
const TABLES: Record<string, [{ properties: object }, (keys: object) => object]> = {
  top: [schema, (keys) => keys],
  project: [schema.properties.project.items, (keys) => ({ project: [keys] })],
  format: [schema.properties.format, (keys) => ({ format: keys })],
  versions: [schema.definitions.versions, (keys) => ({ versions: { component: "version", ...keys } })],
};

// The parser looks tags up later, so the only word here is one.
const { tag } = TAGS[0];
// prettier-ignore
const VALUES = [
  true, "", tag, 0, 1, 1.5, 16, 17, 19, 20, 1000, 1001, [], [tag], [""], [1], {}, [{}], { component: tag }, { indent: 2 },
];

function refusalOf(document: object): string | null {
  try {
    parseConfig(stringify(document), "trlc.toml");
    return null;
  } catch (error) {
    if (error instanceof UsageError) return error.message;
    throw error;
  }
}

for (const [name, [{ properties }, documentOf]] of Object.entries(TABLES)) {
  test(`the schema and the parser agree on the table ${name}`, () => {
    const [, known = ""] = /the keys .* are (.*)/.exec(refusalOf(documentOf({ zzzzzz: 1 })) ?? "") ?? [];
    assert.deepEqual(Object.keys(properties).sort(), known.match(/[\w-]+/g)?.sort());
    for (const key of [...Object.keys(properties), "name", "format", "project", "zzzzzz"]) {
      for (const value of VALUES) {
        const document = documentOf({ [key]: value });
        assert.equal(fitsSchema(document), refusalOf(document) === null, JSON.stringify(document));
      }
    }
  });
}

test("the schema lists every tag, and the default style", () => {
  assert.deepEqual(schema.definitions.tag.enum, TAGS.map(({ tag }) => tag).sort());
  const { indent, width } = schema.properties.format.properties;
  assert.deepEqual({ indent: indent.default, width: width.default }, DEFAULT_STYLE);
});
