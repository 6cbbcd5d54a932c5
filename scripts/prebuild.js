// `node scripts/prebuild.js [TARGET...]` cross-compiles the parser addon into prebuilds/, for all targets by default.
// The compiler is Zig: the program that ZIG names, or else its PyPI package, which is installed on first use.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { installRuntime, isOutdated, NODE_PREFIX, RUNTIME } from "./addon-sources.js";
import { licenceSection, runtimeLicences } from "./licences.js";

const ZIG_VERSION = "0.17.1";

const LINUX = ["-fPIC"];
const MACOS = ["-Wl,-undefined,dynamic_lookup"];
const WINDOWS = ["-DBUILDING_NODE_EXTENSION", "-DUSING_UV_SHARED", "grammar/bindings/node/windows-host.c"];

/** Each name is the one that grammar/bindings/node/index.js looks for. */
const TARGETS = {
  "linux-x64": ["x86_64-linux-gnu.2.17", ...LINUX],
  "linux-arm64": ["aarch64-linux-gnu.2.17", ...LINUX],
  "linux-x64-musl": ["x86_64-linux-musl", ...LINUX],
  "linux-arm64-musl": ["aarch64-linux-musl", ...LINUX],
  "darwin-x64": ["x86_64-macos.11.0", ...MACOS],
  "darwin-arm64": ["aarch64-macos.11.0", ...MACOS],
  "win32-x64": ["x86_64-windows-gnu", ...WINDOWS],
  "win32-arm64": ["aarch64-windows-gnu", ...WINDOWS],
};

const wanted = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(TARGETS);
const unknown = wanted.find((name) => !Object.hasOwn(TARGETS, name));
if (unknown !== undefined) {
  console.error(`${unknown} is not one of the targets ${Object.keys(TARGETS).join(", ")}`);
  process.exit(2);
}

const zig = process.env.ZIG ? path.resolve(process.env.ZIG) : installZig();
process.chdir(path.dirname(import.meta.dirname));
installRuntime();
fs.mkdirSync("prebuilds", { recursive: true });
for (const name of wanted.filter((each) => isOutdated(`prebuilds/${each}.node`))) compile(name);
fs.writeFileSync(
  "prebuilds/THIRD-PARTY-LICENSES.txt",
  "The prebuilt addons hold the following software.\n" +
    runtimeLicences() +
    licenceSection("Zig's compiler runtime", findZigFile("LICENSE")) +
    licenceSection("mingw-w64, in the Windows addons", findZigFile("lib/libc/mingw/COPYING")),
);

function installZig() {
  const folder = path.join(import.meta.dirname, `../node_modules/.cache/zig-${ZIG_VERSION}`);
  const program = path.join(folder, "ziglang/zig");
  if (!fs.existsSync(program)) {
    const pip = ["-m", "pip", "install", "--quiet", "--upgrade", "--target", folder, `ziglang==${ZIG_VERSION}`];
    execFileSync("python3", pip, { stdio: ["ignore", 2, 2] });
  }
  return program;
}

function findZigFile(name) {
  return path.join(path.dirname(fs.realpathSync(zig)), name);
}

function compile(name) {
  console.error(`compiling prebuilds/${name}.node`);
  // The file is JSON but for its trailing commas.
  const [{ sources, defines, cflags }] = JSON.parse(
    fs.readFileSync("binding.gyp", "utf8").replace(/,(?=\s*[\]}])/g, ""),
  ).targets;
  const includes = [`${NODE_PREFIX}/include/node`, `${RUNTIME}/include`, `${RUNTIME}/src`];
  // Zig leaves an import library beside a Windows addon.
  const scratch = fs.mkdtempSync(path.join(os.tmpdir(), "trlc-"));
  const flags = [...cflags, ...defines.map((each) => `-D${each}`), ...includes.map((each) => `-I${each}`)];
  const output = ["-shared", "-O2", "-s", "-o", `${scratch}/trlc.node`];
  try {
    execFileSync(zig, ["cc", "-target", ...TARGETS[name], ...flags, ...sources, ...output], {
      stdio: ["ignore", 2, 2],
    });
    fs.copyFileSync(`${scratch}/trlc.node`, `prebuilds/${name}.node`);
  } finally {
    fs.rmSync(scratch, { recursive: true });
  }
}
