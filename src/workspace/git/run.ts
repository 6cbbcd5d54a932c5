import { childProcess, endGroup, OWN_GROUP, superviseGroup } from "./process-group.ts";
import { ExternalError } from "../failure.ts";

/** Where and how git is run. It is plain data but for `signal`, so that a daemon runs git exactly as its client would. */
export interface GitContext {
  readonly cwd: string;
  /** The whole environment. Nothing is inherited. */
  readonly environment: Readonly<Record<string, string | undefined>>;
  /** The output that git has already given during this request, by `keyOfQuery`. */
  readonly answers?: Readonly<Record<string, string>>;
  /** Ends git, and all that it has started. */
  readonly signal?: AbortSignal | undefined;
}

export interface GitQuery {
  readonly args: readonly string[];
  readonly input?: string | undefined;
}

export function keyOfQuery({ args, input }: GitQuery): string {
  return `${args.join(" ")}\n${input ?? ""}`;
}

/** Git could not give an answer. The message is for the user. */
export class GitError extends ExternalError {
  /** Git's exit status, if it ended by itself. */
  status: number | null = null;
}

/** Git was stopped because it did not answer. Asking it again would only repeat the wait. */
export class GitTimeout extends GitError {}

// A filter or a partial clone may go to the network, which can be slow. Nothing else takes git more than seconds.
const DEFAULT_TIMEOUT_SECONDS = 60;
// Node's timers take no longer time.
const LONGEST_TIMEOUT_SECONDS = 2_000_000;
// A program that git started may live on and hold git's standard error open, as gpg-agent does.
const WAIT_FOR_STDERR_MS = 200;

/** Git passes these on to every program that it starts, so filters.ts takes them back before it runs a filter. */
export const FIXED_VARIABLES = {
  // Git then neither refreshes the index nor minds the index.lock of a running commit.
  GIT_OPTIONAL_LOCKS: "0",
  // Some clients commit with an option such as --literal-pathspecs. Hooks inherit that, and would be given an empty listing.
  GIT_LITERAL_PATHSPECS: "0",
  GIT_GLOB_PATHSPECS: "0",
  GIT_NOGLOB_PATHSPECS: "0",
  GIT_ICASE_PATHSPECS: "0",
  // An id must stand for the same bytes for as long as they are kept.
  GIT_NO_REPLACE_OBJECTS: "1",
  GIT_TERMINAL_PROMPT: "0",
};

/** Runs git and blocks until it ends. */
export function gitSync(context: GitContext, args: readonly string[], input?: string): string {
  const known = context.answers?.[keyOfQuery({ args, input })];
  if (known !== undefined) return known;
  const limits = { timeout: timeoutSeconds(context) * 1000, killSignal: "SIGKILL", maxBuffer: Infinity } as const;
  const run = childProcess().spawnSync("git", args, { ...optionsOf(context), ...limits, input, encoding: "utf8" });
  if (run.error && run.status === null) {
    if (!run.signal) throw notStarted(run.error);
    endGroup(run.pid);
    throw timedOut(context, args);
  }
  if (run.status !== 0) throw failed(args, run.stderr, run.status ?? run.signal);
  return run.stdout;
}

export async function git(context: GitContext, args: readonly string[], input?: string): Promise<string> {
  const chunks: Buffer[] = [];
  await streamGit(context, args, input, (chunk) => chunks.push(chunk));
  return Buffer.concat(chunks).toString();
}

/** Hands over git's output as it arrives, and resolves to what git wrote to standard error. */
export function streamGit(
  context: GitContext,
  args: readonly string[],
  input: string | undefined,
  onOutput: (chunk: Buffer) => void,
): Promise<string> {
  const known = context.answers?.[keyOfQuery({ args, input })];
  if (known !== undefined) {
    onOutput(Buffer.from(known));
    return Promise.resolve("");
  }
  return new Promise((resolve, reject) => {
    context.signal?.throwIfAborted();
    const child = childProcess().spawn("git", args, {
      ...optionsOf(context),
      stdio: [input === undefined ? "ignore" : "pipe", "pipe", "pipe"],
    });
    const release = superviseGroup(child.pid);
    const finish = (error?: GitError): void => {
      clearTimeout(silence);
      context.signal?.removeEventListener("abort", withdraw);
      release();
      if (error === undefined) resolve(stderr);
      else reject(error);
    };
    const stop = (error: GitError): void => {
      endGroup(child.pid);
      child.stdout?.destroy();
      child.stderr?.destroy();
      finish(error);
    };
    const withdraw = (): void => stop(new GitError("the request was withdrawn"));
    const silence = setTimeout(() => stop(timedOut(context, args)), timeoutSeconds(context) * 1000);
    context.signal?.addEventListener("abort", withdraw);

    let stderr = "";
    child.stderr?.on("data", (chunk: Buffer) => (stderr += chunk.toString()));
    child.stdout?.on("data", (chunk: Buffer) => {
      silence.refresh();
      onOutput(chunk);
    });
    // If git ends before it has read its input, its exit status tells why.
    child.stdin?.on("error", () => undefined).end(input);
    child.on("error", (error) => finish(notStarted(error)));
    child.on("exit", () => setTimeout(() => child.stderr?.destroy(), WAIT_FOR_STDERR_MS).unref());
    child.on("close", (status, signal) => finish(status === 0 ? undefined : failed(args, stderr, status ?? signal)));
  });
}

/** Splits the output of a git command that was given `-z` into its records. */
export function records(output: string): string[] {
  return output.split("\0").slice(0, -1);
}

/** Tells whether git ended by itself with an error, so that something else is worth trying. */
export function isGitFailure(error: unknown): error is GitError {
  return error instanceof GitError && !(error instanceof GitTimeout);
}

function optionsOf({ cwd, environment }: GitContext): {
  cwd: string;
  env: NodeJS.ProcessEnv;
  windowsHide: boolean;
  detached: boolean;
} {
  return { cwd, env: { ...environment, ...FIXED_VARIABLES }, windowsHide: true, detached: OWN_GROUP };
}

function timeoutSeconds({ environment }: GitContext): number {
  const text = environment.TRLC_GIT_TIMEOUT;
  if (!text) return DEFAULT_TIMEOUT_SECONDS;
  const seconds = Number(text);
  if (Number.isInteger(seconds) && seconds > 0) return Math.min(seconds, LONGEST_TIMEOUT_SECONDS);
  throw new GitError(`TRLC_GIT_TIMEOUT is ${text}, but must be a whole number of seconds above 0`);
}

/** Returns the name of the git command, which may follow settings given with `-c`. */
function commandOf(args: readonly string[]): string {
  return args.find((each, index) => each !== "-c" && args[index - 1] !== "-c") ?? "";
}

function notStarted(error: Error): GitError {
  return new GitError(`cannot run git; is it installed and on the PATH? (${error.message})`);
}

function timedOut(context: GitContext, args: readonly string[]): GitTimeout {
  const culprit = `git ${commandOf(args)}${args.includes("--filters") ? ", or a filter that it runs," : ""}`;
  return new GitTimeout(
    `${culprit} has not answered for ${timeoutSeconds(context)} s and was stopped; TRLC_GIT_TIMEOUT sets this limit`,
  );
}

function failed(args: readonly string[], stderr: string, ending: number | string | null): GitError {
  const cause = stderr
    .trim()
    .replace(/^(?:fatal|error): /gm, "")
    .replaceAll("\n", "; ");
  const error = new GitError(`git ${commandOf(args)} failed: ${cause || `it ended with ${String(ending)}`}`);
  if (typeof ending === "number") error.status = ending;
  return error;
}
