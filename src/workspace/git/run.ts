import { spawn } from "node:child_process";

/** Where and how git is run. It is plain data, so that a daemon runs git exactly as its client would. */
export interface GitContext {
  readonly cwd: string;
  /** The whole environment. Nothing is inherited. */
  readonly environment: Readonly<Record<string, string | undefined>>;
}

/** Git could not give an answer. The message is for the user. */
export class GitError extends Error {}

// A filter or a partial clone may go to the network, which can be slow. Nothing else takes git more than seconds.
const GIVE_UP_AFTER_SILENCE_MS = 120_000;

export async function git(context: GitContext, args: readonly string[], input?: string): Promise<string> {
  const chunks: Buffer[] = [];
  await streamGit(context, args, input, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks).toString();
}

export function streamGit(
  context: GitContext,
  args: readonly string[],
  input: string | undefined,
  onOutput: (chunk: Buffer) => void,
): Promise<void> {
  return new Promise((resolve, reject) => {
    const child = spawn("git", args, {
      cwd: context.cwd,
      // Without optional locks git neither refreshes the index nor minds the index.lock of a running commit.
      env: { ...context.environment, GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0" },
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
      windowsHide: true,
    });
    const name = `git ${args[0] ?? ""}`;
    const fail = (message: string): void => {
      clearTimeout(silence);
      reject(new GitError(message));
    };
    const silence = setTimeout(() => {
      child.kill();
      child.stdout?.destroy();
      child.stderr?.destroy();
      fail(`${name} has not answered for ${GIVE_UP_AFTER_SILENCE_MS / 1000} s`);
    }, GIVE_UP_AFTER_SILENCE_MS);

    let complaint = "";
    child.stderr?.on("data", (chunk: Buffer) => (complaint += chunk.toString()));
    child.stdout?.on("data", (chunk: Buffer) => {
      silence.refresh();
      onOutput(chunk);
    });
    // If git ends before it has read its input, its exit status tells why.
    child.stdin?.on("error", () => undefined).end(input);
    child.on("error", (error) => fail(`cannot run git; is it installed and on the PATH? (${error.message})`));
    child.on("close", (status, signal) => {
      clearTimeout(silence);
      if (status === 0) resolve();
      else fail(`${name} failed: ${complaint.trim().replace(/^fatal: /gm, "") || `it ended with ${status ?? signal}`}`);
    });
  });
}

/** The records of a command that was given `-z`. */
export function records(output: string): string[] {
  return output.split("\0").slice(0, -1);
}
