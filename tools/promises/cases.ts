// The uses of the released version that must keep working, and how to run them on any build.

import fs from "node:fs";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { folderWith, runProgram } from "../../test/support/command.ts";

const FILES = {
  "model/fans.rsl": `package Fans
enum Size { small large }
tuple Ticket { id Integer separator @ rev optional Integer }
abstract type Unused { }
type Fan { rpm Integer  size optional Size  spare optional Fan  tickets optional Ticket [1 .. *] }
checks Fan {
  rpm != 0, "the fan stands still", "Give it a speed.", rpm
  rpm < 3000, warning "the fan is loud", rpm
}
`,
  "proof/m.rsl": 'package Proof\ntype T { n Integer }\nchecks T { n > 1 or n < 5, "always" }\n',
  "desk/a.trlc": 'package Fans\nsection "S" { Fan a { rpm = 9000  size = Size.small  spare = b  tickets = [1@2] } }\n',
  "desk/b.trlc.md": "# Fans\n## Hall\n### b\n| Property | Value |\n|---|---|\n| type | Fan |\n| rpm | 5 |\n",
  "server/a.trlc": "package Fans\nFan a { rpm = 0 }\n",
  "export/e.rsl": "package Export\n",
  "list.txt": "# comment\nserver\nproof\n",
  "trlc.toml": `verify = false
lint = true
error-on-warnings = false
enable = ["vcg-always-false"]
disable = ["abstract_leaf_types"]
include = ["model"]
exclude = ["proof"]
paths = ["desk"]

[[project]]
name = "desk"
error-on-warnings = true

[[project]]
paths = ["model", "server"]
disable = []
`,
};

const SELECTING = "--verify --no-verify --no-lint --enable clarify_final --disable clarify_final -I model";
const CACHING =
  "--exclude proof --exclude-from-file list.txt --include-bazel-dirs --config trlc.toml --no-cache --no-daemon";
const REPORTING = "--error-on-warnings --no-error-recovery --skip-trlc-files --format text --brief --no-detailed-info";
const LISTING = "--no-user-warnings --show-file-list --poll";

/** All that these print on standard output is promised. */
const WITH_OUTPUT = [
  "",
  "--brief --no-lint",
  "--format json",
  "--format sarif",
  "--format github",
  "--config trlc.toml --skip-trlc-files",
  "model desk",
  "model server --no-detailed-info",
  "model desk --no-user-warnings --show-file-list",
  "model desk --error-on-warnings --disable abstract_leaf_types",
  "model desk --debug-api-dump --no-lint",
  "desk -I model --no-error-recovery --no-cache",
  ". --exclude-from-file list.txt --exclude export --include-bazel-dirs --brief",
  "proof --verify --brief",
  "model server --log log.txt",
  "export",
  "absent",
  "--no-such-flag",
  "daemon status --format json",
];

/** Of these, only the exit status is promised. With `--help`, it shows that the other options are accepted. */
const WITH_STATUS = [
  "--version",
  "model --debug-dump",
  "proof --verify --debug-vcg",
  "explain",
  "explain clarify_final",
  "explain no_such_tag",
  ...["bash", "zsh", "fish"].map((shell) => `completion ${shell}`),
  "daemon stop",
  ...["watch", "hook", "hook install", "hook uninstall"].map(
    (name) => `${name} ${SELECTING} ${CACHING} ${REPORTING} ${LISTING} --help`,
  ),
  `lsp --stdio ${SELECTING} ${CACHING} --help`,
  "daemon start --help",
];

export interface Behaviour {
  readonly commands: Readonly<Record<string, { readonly status: number | null; readonly output?: unknown }>>;
  readonly api: unknown;
  readonly hookIds: readonly string[];
}

/** Runs every case on the package in `root`, which must be built. */
export async function behaviourOf(root: string): Promise<Behaviour> {
  const cwd = folderWith(FILES);
  const commands: Record<string, { status: number | null; output?: unknown }> = {};
  for (const line of [...WITH_OUTPUT, ...WITH_STATUS]) {
    const args = line.split(" ").filter((word) => word !== "");
    const { status, stdout } = await runProgram(cwd, [process.execPath, path.join(root, "dist/trlc.cjs"), ...args]);
    const printed = line.includes("--log") ? fs.readFileSync(path.join(cwd, "log.txt"), "utf8") : stdout;
    const output: unknown = /--format (json|sarif)/.test(line) ? JSON.parse(printed, withoutVersion) : printed;
    commands[line] = WITH_OUTPUT.includes(line) ? { status, output } : { status };
  }
  const hooks = fs.readFileSync(path.join(root, ".pre-commit-hooks.yaml"), "utf8");
  return { commands, api: await useApi(root, cwd), hookIds: hooks.match(/(?<=^- id: )\S+/gm) ?? [] };
}

/** The version of the program, and how much work a run took, may change. */
function withoutVersion(key: string, value: unknown): unknown {
  if (key === "version" && /^0\./.test(String(value))) return "any";
  return key === "work"
    ? Object.fromEntries(Object.entries(value ?? {}).map(([name, each]) => [name, typeof each]))
    : value;
}

async function useApi(root: string, cwd: string): Promise<unknown> {
  const api = (await import(
    pathToFileURL(path.join(root, "dist/api.js")).href
  )) as typeof import("../../src/api/index.ts");
  const { project, ...result } = await api.checkPaths(["desk"], { cwd, include: ["model"], exclude: ["proof"] });
  const inMemory = await api.checkFiles({ "m.rsl": FILES["model/fans.rsl"] }, { lint: true, verify: false });
  const exports = Object.fromEntries(Object.entries(api).map(([name, value]) => [name, typeof value]));
  return plain({ exports, result, project, diagnostics: inMemory.diagnostics }, 6);
}

/** Copies what the API returns down to a depth, as its objects refer to each other. */
function plain(value: unknown, depth: number): unknown {
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "function";
  if (typeof value !== "object" || value === null) return value ?? null;
  if (depth === 0) return "object";
  if (Array.isArray(value)) return value.map((each) => plain(each, depth - 1));
  const entries: [string, unknown][] = value instanceof Map ? [...value] : Object.entries(value);
  return Object.fromEntries(entries.map(([key, each]) => [key, plain(each, depth - 1)]));
}
