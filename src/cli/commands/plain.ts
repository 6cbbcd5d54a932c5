import { createDiskSource } from "../../workspace/disk.ts";
import { loadProjects } from "../../workspace/projects.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { checkOnce } from "../check-once.ts";
import { commandAdvice } from "../mistyped.ts";
import { fail, note, print } from "../output.ts";
import { requestOf } from "../settings.ts";
import { PLAIN } from "../specs/plain.ts";

/** Runs `trlc [options] [DIR|FILE ...]`, which checks once, in this process. */
export async function run(args: readonly string[]): Promise<number> {
  if (args.length === 2 && args.includes("--version") && args.includes("--verbose")) {
    return print(await (await import("../installation.ts")).describeInstallation(), 0);
  }
  const parsed = parseArguments(PLAIN, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const request = requestOf(parsed, { cwd: process.cwd(), verifyByDefault: false });
  const loaded = loadProjects(request, createDiskSource());
  if (loaded.kind === "error") return fail(loaded.message + commandAdvice(PLAIN, request, args));
  for (const message of loaded.notes) note(message);
  return checkOnce(loaded.projects, parsed.flags);
}
