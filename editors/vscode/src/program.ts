// Decides which program is the language server, and how to start it.

import fs from "node:fs";
import path from "node:path";

export interface ProgramSettings {
  /** The folder in which the extension is installed. */
  readonly extensionFolder: string;
  readonly workspaceFolders: readonly string[];
  readonly isTrusted: boolean;
  /** The values of `trlc.server.path` and `trlc.server.arguments`. */
  readonly path: string;
  readonly arguments: readonly string[];
}

export interface Program {
  /** Names the program for the user. */
  readonly description: string;
  readonly command: string;
  readonly args: string[];
  readonly options: { readonly env?: NodeJS.ProcessEnv; readonly shell?: boolean };
}

/** An untrusted workspace has no say in what runs. Throws an error for the user if the chosen program is missing. */
export function chooseProgram(settings: ProgramSettings): Program {
  const bundled = path.join(settings.extensionFolder, "server/dist/trlc.cjs");
  if (!settings.isTrusted) return script("the bundled trlc", bundled, ["lsp"], withoutPrograms(settings));

  const args = ["lsp", ...settings.arguments];
  if (settings.path !== "") return configured(settings, args);
  for (const folder of settings.workspaceFolders) {
    const installed = installedIn(folder);
    if (installed !== undefined) return script(installed, installed, args);
  }
  return script("the bundled trlc", bundled, args);
}

function configured({ path: written, workspaceFolders }: ProgramSettings, args: string[]): Program {
  if (path.basename(written) === written) return executable(written, args);
  const file = path.resolve(workspaceFolders[0] ?? "", written);
  if (fs.statSync(file, { throwIfNoEntry: false })?.isFile() !== true) {
    throw new Error(`the setting trlc.server.path names ${file}, which is not a file`);
  }
  // npm installs a command as a link to its script.
  return /\.[cm]?js$/.test(fs.realpathSync(file)) ? script(file, file, args) : executable(file, args);
}

/** Finds the command of the package `trlc` that a project has installed for itself. */
function installedIn(folder: string): string | undefined {
  const manifest = path.join(folder, "node_modules/trlc/package.json");
  if (!fs.existsSync(manifest)) return undefined;
  try {
    const { bin } = JSON.parse(fs.readFileSync(manifest, "utf8")) as { bin: { trlc: string } };
    return fs.realpathSync(path.join(path.dirname(manifest), bin.trlc));
  } catch (cause) {
    throw new Error(`${manifest} does not lead to a trlc command; install the package again`, { cause });
  }
}

/** Runs a script with the editor's own Node, so that the machine needs none. */
function script(description: string, file: string, args: string[], environment = process.env): Program {
  const env = { ...environment, ELECTRON_RUN_AS_NODE: "1" };
  return { description, command: process.execPath, args: [file, ...args], options: { env } };
}

/** Returns an environment in which git is not found, since a repository's configuration can make git run anything. */
function withoutPrograms({ extensionFolder }: ProgramSettings): NodeJS.ProcessEnv {
  const kept = Object.entries(process.env).filter(([name]) => name.toUpperCase() !== "PATH");
  // An empty PATH would mean the current folder, where Windows also looks unless told not to.
  return { ...Object.fromEntries(kept), PATH: extensionFolder, NoDefaultCurrentDirectoryInExePath: "1" };
}

function executable(command: string, args: string[]): Program {
  if (process.platform !== "win32") return { description: command, command, args, options: {} };
  // On Windows npm installs a command as a batch file, which only the shell can start.
  const quoted = (word: string): string => `"${word}"`;
  return { description: command, command: quoted(command), args: args.map(quoted), options: { shell: true } };
}
