import fs from "node:fs";
import path from "node:path";
import { nearest } from "../model/suggest.ts";
import type { Invocation } from "./arguments.ts";
import { ACTIONS, COMMANDS } from "./flags.ts";

/** A word that is no command is taken for a path. This is what to append to the error if there is no such path. */
export function commandAdvice({ command, request }: Pick<Invocation, "command" | "request">): string {
  const [word = ""] = request.operands;
  if (!/^[a-z]+$/i.test(word) || fs.existsSync(path.join(request.cwd, word))) return "";
  const words = command === "check" ? COMMANDS : (ACTIONS[command] ?? []);
  const meant = words.find((each) => each === word) ?? nearest(word, words);
  if (meant !== undefined) return `; did you mean trlc ${command === "check" ? "" : `${command} `}${meant}?`;
  if (command !== "check") return "";
  if (word === "check") return "; trlc checks without a command";
  return ["help", "version", "verify"].includes(word) ? `; did you mean trlc --${word}?` : "";
}
