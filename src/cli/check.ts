import { parseArguments } from "./arguments.ts";
import { fail, print } from "./output.ts";

/** `trlc [options] [DIR|FILE ...]`: checks once, in this process. */
export async function runCheck(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(args, process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  return fail(parsed.kind === "error" ? parsed.message : "this build has no engine");
}
