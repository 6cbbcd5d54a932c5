// Unpacks the release archive on a new Wine drive, and runs commands.test.ts against it with the Windows build of Node.

import { build } from "esbuild";
import assert from "node:assert/strict";
import { once } from "node:events";
import fs from "node:fs";
import net from "node:net";
import path from "node:path";
import { test } from "node:test";
import { installed, RELEASE_NAME, releaseFile } from "../install/programs.ts";
import { Sandbox } from "../install/sandbox.ts";

const FOLDER = "wine/drive_c/Program Files";
// The tests look for dist/ two folders above their own.
const BUNDLE = `${RELEASE_NAME}/tools/windows/commands.test.mjs`;

test("the release archive works under Wine", async (t) => {
  const sandbox = new Sandbox();
  sandbox.set({
    WINEPREFIX: sandbox.path("wine"),
    WINEDEBUG: "-all",
    // Wine would offer to download its .NET and its browser.
    WINEDLLOVERRIDES: "mscoree,mshtml=",
    LC_ALL: "C.UTF-8",
  });
  t.after(async () => {
    await sandbox.attempt(".", "wineserver", "--kill");
    sandbox.remove();
  });
  // Node refuses the old Windows that Wine claims to be by default.
  await sandbox.type(".", "wineboot --init >boot.log 2>&1 && wine winecfg -v win10 >>boot.log 2>&1");

  // Windows refuses to describe its page file, and Wine does the same with a Unix socket.
  const pageFile = net.createServer().listen(sandbox.path("wine/drive_c/pagefile.sys")).unref();
  await once(pageFile, "listening");

  await sandbox.run(FOLDER, "tar", "-xzf", releaseFile("-standalone.tar.gz"));
  await build({
    entryPoints: [path.join(import.meta.dirname, "commands.test.ts")],
    outfile: sandbox.path(FOLDER, BUNDLE),
    bundle: true,
    platform: "node",
    format: "esm",
    banner: { js: 'import nodeModule from "node:module"; const require = nodeModule.createRequire(import.meta.url);' },
  });

  // Under Wine, Node cannot write to a Unix pipe.
  const script = 'wine "$0" --test-reporter=spec "$1" >report.log 2>&1';
  const { status } = await sandbox.attempt(FOLDER, "sh", "-c", script, installed("windows-node/node.exe"), BUNDLE);
  const report = fs.readFileSync(sandbox.path(FOLDER, "report.log"), "utf8");
  t.diagnostic(report);
  assert.equal(status, 0);
  assert.match(report, /pass [1-9]\d*\s.*fail 0\s.*cancelled 0\s.*skipped 0\s/);
});
