#!/usr/bin/env node
// The command that npm links. npm 12 links a clone without running its build, and would install no command at all if the
// link's target were a built file. So this file is committed, and builds a clone on first use.
const fs = require("node:fs");
const path = require("node:path");

const built = path.join(__dirname, "../dist/trlc.cjs");
const setup = path.join(__dirname, "setup.js");

if (!fs.existsSync(built) && fs.existsSync(setup)) {
  console.error(`trlc: note: building ${path.dirname(__dirname)}, which is needed only once`);
  require("node:child_process").spawnSync(process.execPath, [setup], { stdio: ["ignore", 2, 2] });
}
if (fs.existsSync(built)) {
  require(built);
} else {
  console.error("trlc: error: this copy was not built; install the release tarball, or let npm run trlc's scripts");
  process.exitCode = 2;
}
