// Declares one test for each version of npm that a route of installation is tried on.

import assert from "node:assert/strict";
import { test } from "node:test";
import { installed } from "./programs.ts";
import { Sandbox } from "./sandbox.ts";

export const EVERY_NPM = [10, 11, 12] as const;
type Npm = (typeof EVERY_NPM)[number];

/** npm 10 runs on the oldest Node that trlc supports, and npm 11 on the machine's. npm 12 needs a newer one. */
const NODES: Partial<Record<Npm, string>> = { 10: "node20/bin", 12: "node24/bin" };

/** A route that builds trlc is slow, so it names only some `versions`. TRLC_EVERY_NPM=1 tries it on all of them. */
export function route(name: string, versions: readonly Npm[], body: (sandbox: Sandbox) => Promise<void>): void {
  for (const npm of process.env.TRLC_EVERY_NPM === "1" ? EVERY_NPM : versions) {
    test(`${name}, on npm ${npm}`, async (t) => {
      const sandbox = new Sandbox();
      t.after(() => sandbox.remove());
      const node = NODES[npm];
      if (node !== undefined) sandbox.putOnPath(installed(node));
      sandbox.putOnPath(installed(`npm${npm}/node_modules/.bin`));
      sandbox.putOnPath("global/bin");
      assert.match(await sandbox.type(".", "npm --version"), new RegExp(`^${npm}\\.`, "m"));
      await body(sandbox);
    });
  }
}
