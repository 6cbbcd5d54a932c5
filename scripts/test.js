// Runs test/*/*.test.ts, and passes its arguments on to Node. Neither the shell of Windows nor Node 20 expands a pattern.
import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

process.chdir(path.dirname(import.meta.dirname));
const files = fs
  .readdirSync("test", { recursive: true })
  .filter((file) => file.endsWith(".test.ts"))
  .map((file) => path.join("test", file));

// The temporary folder of macOS is too long for the path of a socket in it. That of Windows may have a short name, such
// as RUNNER~1, which the programs under test would spell out.
const temporary = process.platform === "darwin" ? "/tmp" : fs.realpathSync.native(os.tmpdir());
const env = { ...process.env, TMPDIR: temporary, TEMP: temporary, TMP: temporary };
// By default Node leaves one core idle, which halves the speed on two.
const concurrency = `--test-concurrency=${os.availableParallelism()}`;
const args = ["--import", "tsx", "--test", concurrency, ...process.argv.slice(2), ...files];
process.exitCode = spawnSync(process.execPath, args, { env, stdio: "inherit" }).status ?? 1;
