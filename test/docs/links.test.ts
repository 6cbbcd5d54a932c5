import Slugger from "github-slugger";
import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { test } from "node:test";
import { PAGES, ROOT, tokensOf } from "./pages.ts";

function linksOf(page: string): string[] {
  const links = tokensOf(page).flatMap((token) =>
    token.type === "link" || token.type === "image" ? [token.href] : [],
  );
  return links.filter((link) => !/^[a-z]+:/.test(link));
}

function anchorsOf(page: string): string[] {
  const slugger = new Slugger();
  return tokensOf(page).flatMap((token) => (token.type === "heading" ? [slugger.slug(token.text)] : []));
}

function leadsSomewhere(page: string, link: string): boolean {
  const [file, anchor] = link.split("#");
  const target = file ? path.join(path.dirname(page), decodeURI(file)) : page;
  return fs.existsSync(path.join(ROOT, target)) && (anchor === undefined || anchorsOf(target).includes(anchor));
}

for (const page of PAGES) {
  test(`every link of ${page} leads somewhere`, () => {
    assert.deepEqual(
      linksOf(page).filter((link) => !leadsSomewhere(page, link)),
      [],
    );
  });
}

test("the README links to every page, or else the contributor guide does", () => {
  const linked = [
    "README.md",
    ...linksOf("README.md"),
    ...linksOf("docs/contributing.md")
      .filter((link) => link.startsWith("internals/"))
      .map((link) => `docs/${link}`),
  ];
  assert.deepEqual(
    PAGES.filter((page) => !linked.includes(page)),
    [],
  );
});
