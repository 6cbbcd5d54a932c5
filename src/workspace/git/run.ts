import { spawn, spawnSync } from "node:child_process";

/** Where and how git is run. It is plain data, so that a daemon runs git exactly as its client would. */
export interface GitContext {
  readonly cwd: string;
  /** The whole environment. Nothing is inherited. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** The output that git has already given during this request, in base 64, by `keyOfQuery`. */
  readonly answers?: Readonly<Record<string, string>>;
}

export interface GitQuery {
  readonly args: readonly string[];
  readonly input?: string | undefined;
}

export function keyOfQuery({ args, input }: GitQuery): string {
  return `${args.join(" ")}\n${input ?? ""}`;
}

/** Git could not give an answer. The message is for the user. */
export class GitError extends Error {}

// A filter or a partial clone may go to the network, which can be slow. Nothing else takes git more than seconds.
const GIVE_UP_AFTER_SILENCE_MS = 120_000;

const FIXED_VARIABLES = {
  // Git then neither refreshes the index nor minds the index.lock of a running commit.
  GIT_OPTIONAL_LOCKS: "0",
  // Some clients commit with --literal-pathspecs. Hooks inherit that, and would be given an empty listing.
  GIT_LITERAL_PATHSPECS: "0",
  // An id must stand for the same bytes for as long as they are kept.
  GIT_NO_REPLACE_OBJECTS: "1",
  GIT_TERMINAL_PROMPT: "0",
  // Without this, git writes its answer for each path separately.
  GIT_FLUSH: "0",
};

/**
 * Runs git and blocks until it ends. For a client, which has nothing else to do, that is quicker than setting up
 * streams.
 */
export function gitSync(context: GitContext, args: readonly string[], input?: string): string {
  const limits = { timeout: GIVE_UP_AFTER_SILENCE_MS, maxBuffer: Infinity };
  const run = spawnSync("git", args, { ...optionsOf(context), ...limits, input, encoding: "utf8" });
  if (run.error && run.status === null) throw run.signal ? silent(args) : notStarted(run.error);
  if (run.status !== 0) throw failed(args, run.stderr, run.status ?? run.signal);
  return run.stdout;
}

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
  const known = context.answers?.[keyOfQuery({ args, input })];
  if (known !== undefined) {
    onOutput(Buffer.from(known, "base64"));
    return Promise.resolve();
  }
  return new Promise((resolve, reject) => {
    const child = spawn("git", args, {
      ...optionsOf(context),
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    });
    const silence = setTimeout(() => {
      reject(silent(args));
      child.kill();
      child.stdout?.destroy();
      child.stderr?.destroy();
    }, GIVE_UP_AFTER_SILENCE_MS);

    let stderr = "";
    child.stderr?.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
    child.stdout?.on("data", (chunk: Buffer) => {
      silence.refresh();
      onOutput(chunk);
    });
    // If git ends before it has read its input, its exit status tells why.
    child.stdin?.on("error", () => undefined).end(input);
    child.on("error", (error) => {
      clearTimeout(silence);
      reject(notStarted(error));
    });
    child.on("close", (status, signal) => {
      clearTimeout(silence);
      if (status === 0) resolve();
      else reject(failed(args, stderr, status ?? signal));
    });
  });
}

/** Splits the output of a git command that was given `-z` into its records. */
export function records(output: string): string[] {
  return output.split("\0").slice(0, -1);
}

function optionsOf({ cwd, environment }: GitContext): { cwd: string; env: NodeJS.ProcessEnv; windowsHide: boolean } {
  return { cwd, env: { ...environment, ...FIXED_VARIABLES }, windowsHide: true };
}

function notStarted(error: Error): GitError {
  return new GitError(`cannot run git; is it installed and on the PATH? (${error.message})`);
}

function silent([command = ""]: readonly string[]): GitError {
  return new GitError(`git ${command} has not answered for ${GIVE_UP_AFTER_SILENCE_MS / 1000} s`);
}

function failed([command = ""]: readonly string[], stderr: string, ending: number | string | null): GitError {
  const cause = stderr
    .trim()
    .replace(/^(?:fatal|error): /gm, "")
    .replaceAll("\n", "; ");
  return new GitError(`git ${command} failed: ${cause || `it ended with ${String(ending)}`}`);
}
