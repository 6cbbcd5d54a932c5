// Finds the reference implementation, the Python `trlc`, installing it outside the checkout if need be.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

const VERSION = "3.1.1";

export interface Reference {
  /** The `trlc` command. */
  readonly command: string;
  /** The interpreter of its virtual environment. */
  readonly python: string;
}

/** `TRLC_REFERENCE` may name the `trlc` command of a virtual environment. Otherwise one is kept in the user's cache. */
export function findReference(): Reference {
  const command = process.env.TRLC_REFERENCE ? path.resolve(process.env.TRLC_REFERENCE) : install();
  if (!fs.existsSync(command)) throw new Error(`TRLC_REFERENCE names ${command}, which does not exist`);
  const version = execFileSync(command, ["--version"], { encoding: "utf8" }).trim();
  if (version !== VERSION) throw new Error(`${command} is version ${version}; the reference is ${VERSION}`);
  return { command, python: path.join(path.dirname(fs.realpathSync(command)), "python3") };
}

function install(): string {
  const cache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), ".cache");
  const environment = path.join(cache, `trlc-reference-${VERSION}`);
  const command = path.join(environment, "bin", "trlc");
  if (!fs.existsSync(command)) {
    console.error(`Installing trlc ${VERSION} in ${environment}`);
    execFileSync("python3", ["-m", "venv", environment], { stdio: ["ignore", 2, 2] });
    execFileSync(path.join(environment, "bin", "pip"), ["install", "--quiet", `trlc==${VERSION}`], {
      stdio: ["ignore", 2, 2],
    });
  }
  return command;
}
