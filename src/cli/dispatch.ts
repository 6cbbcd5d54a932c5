// Decides which command the arguments name.

import fs from "node:fs";
import path from "node:path";
import { COMMANDS } from "./registry.ts";
import { PLAIN_NAME } from "./spec.ts";

export type Choice =
  | { readonly kind: "command"; readonly name: string; readonly args: readonly string[]; readonly note?: string }
  | { readonly kind: "error"; readonly message: string };

/**
 * A script that checks a folder called `export` must go on checking it, and must not pass without having done so. So
 * such a word stays a path, and `--command NAME` is the spelling that always means the command.
 */
export function chooseCommand(argv: readonly string[]): Choice {
  const [first = "", ...rest] = argv;
  if (first === "--command" || first.startsWith("--command=")) {
    const [name, ...args] = first === "--command" ? rest : [first.slice("--command=".length), ...rest];
    const command = COMMANDS.find((each) => each.name === name);
    if (command !== undefined) return { kind: "command", name: command.name, args };
    return { kind: "error", message: `--command takes one of ${COMMANDS.map((each) => each.name).join(", ")}` };
  }

  const command = COMMANDS.find(({ name }) => name === first);
  if (command === undefined) return { kind: "command", name: PLAIN_NAME, args: argv };
  const isPath = first === "completion" ? fs.existsSync(first) : command.yieldsToPath === true && holdsTrlcFile(first);
  if (!isPath) return { kind: "command", name: command.name, args: rest };
  const note = `${first} is taken for the path of that name; for the command, write trlc --command ${first}`;
  return { kind: "command", name: PLAIN_NAME, args: argv, note };
}

export function holdsTrlcFile(folder: string): boolean {
  let entries;
  try {
    entries = fs.readdirSync(folder, { withFileTypes: true });
  } catch (error) {
    // A folder that cannot be read may hold one, and checking it says what is wrong.
    return error instanceof Error && "code" in error && error.code === "EACCES";
  }
  return entries.some((entry) =>
    entry.isDirectory()
      ? entry.name !== ".git" && entry.name !== "node_modules" && holdsTrlcFile(path.join(folder, entry.name))
      : /\.(?:rsl|trlc|trlc\.md)$/.test(entry.name),
  );
}
