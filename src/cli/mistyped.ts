import fs from "node:fs";
import path from "node:path";
import { nearest } from "../model/suggest.ts";
import type { Request } from "../workspace/request.ts";
import { COMMANDS } from "./registry.ts";
import { commandLine, type CommandSpec, PLAIN_NAME } from "./spec.ts";

/** A mistyped command or action is taken for a path. This returns the advice to append to the error about that path. */
export function commandAdvice(command: CommandSpec, request: Request, args: readonly string[]): string {
  const [word = ""] = request.operands;
  if (!/^[a-z]+$/i.test(word) || fs.existsSync(path.join(request.cwd, word))) return "";
  const isPlain = command.name === PLAIN_NAME;
  const words = isPlain ? COMMANDS.map(({ name }) => name) : (command.actions ?? []);
  if (words.includes(word)) {
    const line = [commandLine(command), word, ...args.toSpliced(args.indexOf(word), 1)].join(" ");
    return `; a command comes before its options, so write ${line}`;
  }
  const meant = nearest(word, words);
  if (meant !== undefined) return `; did you mean ${commandLine(command)} ${meant}?`;
  if (!isPlain) return "";
  if (word === "format") return "; did you mean trlc fmt?";
  return ["help", "version", "verify"].includes(word) ? `; did you mean trlc --${word}?` : "";
}
