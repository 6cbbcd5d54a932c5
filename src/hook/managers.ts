/** This file knows the tools that manage git's hooks: whether one runs trlc, and how to make it do so. */
import fs from "node:fs";
import path from "node:path";
import { isWithin, relativePath } from "../workspace/paths.ts";
import { COMMIT_HOOKS, type HookFolders, HOOKS, isExecutable, PATCH_HOOK, runsTrlc, textOf } from "./hook-files.ts";
import { forHook, hookCommand, type Installation, sharedCommand } from "./script.ts";

/** Another tool that decides what one or all of the hooks run. */
export interface Manager {
  /** Completes the sentence "…, because …". */
  readonly reason: string;
  /** Returns the file that makes git's hook of this name run trlc, or null if that hook does not. */
  runsTrlcThrough(hook: string): string | null;
  /** Says how to add trlc to these hooks. What is to be copied is indented. */
  advice(hooks: readonly string[]): string[];
}

const LEFTHOOK_FILES = ["lefthook", ".lefthook", ".config/lefthook"].flatMap((stem) =>
  ["", "-local"].flatMap((local) => ["yml", "yaml", "toml", "json", "jsonc"].map((type) => `${stem}${local}.${type}`)),
);

/** Returns the tool that takes over all hooks whenever it is set up, so that a script of trlc would not last or not run. */
export function managerOfRepository(folders: HookFolders, installation: Installation): Manager | null {
  const { top, own, active } = folders;
  // Husky 9 points core.hooksPath at a folder of generated scripts, which run those of the same name one folder up.
  const isHusky = path.basename(active) === "_" && (textOf(path.join(active, "h")) !== "" || isHuskyFolder(active));
  if (isHusky) return husky(path.dirname(active), folders, installation);
  if (active === own && fs.existsSync(path.join(top, ".husky"))) {
    return husky(path.join(top, ".husky"), folders, installation);
  }
  const configurations = LEFTHOOK_FILES.filter((name) => fs.existsSync(path.join(top, name)));
  if (configurations.length > 0 && (active === own || /lefthook/.test(textOf(path.join(active, "pre-commit"))))) {
    return lefthook(configurations, folders, installation);
  }
  return active === own ? null : hooksPath(folders, installation);
}

/** Returns the owner of a hook that is not a script of trlc. */
export function managerOfFile(file: string, folders: HookFolders, installation: Installation): Manager {
  if (/pre-commit\.com|\bprek\b/.test(textOf(file)) && path.basename(file) !== PATCH_HOOK) {
    return preCommit(file, folders, installation);
  }
  return {
    reason: "it is another tool's hook",
    runsTrlcThrough: () => scriptRunningTrlc(file),
    advice: () => adviceOnScript(file, "it", hookCommand(installation, process.platform)),
  };
}

function husky(folder: string, { top, active }: HookFolders, installation: Installation): Manager {
  const isSetUp = (hook: string): boolean => path.dirname(active) === folder && isExecutable(path.join(active, hook));
  const isAdded = (hook: string): boolean => runsTrlc(textOf(path.join(folder, hook)));
  // Husky starts its scripts at the top of the work tree, with node_modules/.bin there first on the PATH.
  const command = sharedCommand(installation, top, [path.join(top, "node_modules/.bin")]);
  const named = (hook: string): string => relativePath(top, path.join(folder, hook));
  return {
    reason: "husky manages the hooks of this repository",
    runsTrlcThrough: (hook) => (isSetUp(hook) && isAdded(hook) ? path.join(folder, hook) : null),
    advice(hooks) {
      const lacking = hooks.filter((hook) => !isAdded(hook));
      const forCommits = lacking.filter((hook) => hook !== PATCH_HOOK).map(named);
      const setUp = `npx husky${named("") === ".husky" ? "" : ` ${named("")}`}`;
      return [
        ...(forCommits.length === 0 ? [] : [`Add this line to ${forCommits.join(" and to ")}:`, `  ${command}`]),
        ...(lacking.includes(PATCH_HOOK)
          ? [`To check git am too, add this one to ${named(PATCH_HOOK)}:`, `  ${forHook(PATCH_HOOK, command)}`]
          : []),
        ...(hooks.every(isSetUp) ? [] : [`Husky is not set up in this work tree, so run: ${setUp}`]),
      ];
    },
  };
}

function isHuskyFolder(generated: string): boolean {
  return path.basename(path.dirname(generated)) === ".husky";
}

function lefthook(names: readonly string[], { top, active }: HookFolders, installation: Installation): Manager {
  const command = sharedCommand(installation, top, []);
  const configuring = (hook: string): string | undefined =>
    names.map((name) => path.join(top, name)).find((file) => runsTrlc(sectionOf(textOf(file), hook)));
  return {
    reason: "lefthook manages the hooks of this repository",
    runsTrlcThrough: (hook) => (/lefthook/.test(textOf(path.join(active, hook))) ? (configuring(hook) ?? null) : null),
    advice(hooks) {
      const lacking = hooks.filter((hook) => configuring(hook) === undefined);
      const forCommits = lacking.filter((hook) => hook !== PATCH_HOOK);
      const [name = ""] = names;
      const job = (line: string): string =>
        `  ${name.endsWith(".toml") ? "run =" : /\.jsonc?$/.test(name) ? '"run":' : "run:"} ${scalar(line, name)}`;
      return [
        ...(forCommits.length === 0
          ? []
          : [`In ${name}, give ${forCommits.join(" and ")} a job with this line:`, job(command)]),
        ...(lacking.includes(PATCH_HOOK)
          ? [`To check git am too, give ${PATCH_HOOK} a job with this one:`, job(forHook(PATCH_HOOK, command))]
          : []),
        "Then run: lefthook install",
      ];
    },
  };
}

/** Returns the parts of a configuration, in any of lefthook's formats, from the name of a hook to that of the next. */
function sectionOf(text: string, hook: string): string {
  const parts = text.split(/^(?=[\s"'[{]*(?:pre|post|prepare|commit|applypatch)-[a-z-]+["']?\s*[:.\]])/m);
  return parts.filter((part) => new RegExp(`^[\\s"'[{]*${hook}(?![\\w-])`).test(part)).join("\n");
}

/** The pre-commit framework, and prek, which reads the same file. Neither has a hook type for `git am`. */
function preCommit(file: string, { top }: HookFolders, installation: Installation): Manager {
  const name = ".pre-commit-config.yaml";
  const configuration = path.join(top, name);
  // The framework keeps a hook that it finds, and goes on running it, as NAME.legacy.
  const legacy = `${file}.legacy`;
  return {
    reason: "it is another tool's hook",
    runsTrlcThrough: () => (runsTrlc(textOf(configuration)) ? configuration : scriptRunningTrlc(legacy)),
    advice: () => [
      `In ${name}, add this to the list of repos:`,
      "  - repo: local",
      "    hooks:",
      "      - id: trlc",
      "        name: trlc",
      `        entry: ${scalar(sharedCommand(installation, top, []), name)}`,
      "        language: system",
      "        always_run: true",
      "        pass_filenames: false",
    ],
  };
}

/**
 * The folder that core.hooksPath names is often tracked, or shared by all of a user's repositories, so nothing is
 * written there.
 */
function hooksPath({ top, active }: HookFolders, installation: Installation): Manager {
  const command =
    isWithin(active, top) && isWithin(installation.trlc, top)
      ? sharedCommand(installation, top, [])
      : hookCommand(installation, process.platform);
  return {
    reason: `core.hooksPath takes the hooks from ${active}`,
    runsTrlcThrough: (hook) => scriptRunningTrlc(path.join(active, hook)),
    advice: (hooks) =>
      HOOKS.filter((hook) => hooks.includes(hook)).flatMap((hook) => {
        const file = path.join(active, hook);
        return adviceOnScript(file, COMMIT_HOOKS.includes(hook) ? file : `${file} (for git am)`, command);
      }),
  };
}

function adviceOnScript(file: string, name: string, command: string): string[] {
  const line = `  ${forHook(path.basename(file), command)} || exit`;
  if (!fs.existsSync(file))
    return [`Create ${name} as an executable script that holds #!/bin/sh and then this line:`, line];
  const text = textOf(file);
  const permit = isExecutable(file) ? [] : [`Git runs the hook only once it is executable, so run: chmod +x ${file}`];
  if (runsTrlc(text)) return permit;
  // Many generated hooks end in an exit or an exec, some inside a file that they include.
  if (!/^#!|\0/.test(text) || /^#!.*\b(?:ba|da|k|z)?sh\b/.test(text)) {
    return [`Add this line to ${name}, before its first command:`, line, ...permit];
  }
  return [`Have ${name} run this shell command, and fail if that fails:`, line, ...permit];
}

function scriptRunningTrlc(file: string): string | null {
  const text = textOf(file);
  return isExecutable(file) && (runsTrlc(text) || /^exec "\$node" "\$trlc" hook/m.test(text)) ? file : null;
}

/** Writes a text as a string of YAML, TOML or JSON. JSON's way is valid in all three. */
function scalar(text: string, fileName: string): string {
  return /\.ya?ml$/.test(fileName) && /^[\w./ -]+$/.test(text) ? text : JSON.stringify(text);
}
