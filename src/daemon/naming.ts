import path from "node:path";

/** The paths at which one daemon is found. All of them are in `folder`, except a named pipe. */
export interface Address {
  readonly folder: string;
  readonly socket: string;
  /** The client that is starting the daemon holds this lock file. */
  readonly lock: string;
  /** This file holds the daemon's process id, and its modification time is the daemon's heartbeat. */
  readonly heartbeat: string;
  readonly log: string;
}

export interface Host {
  readonly platform: NodeJS.Platform;
  readonly env: Readonly<Record<string, string | undefined>>;
  /** Undefined on Windows. */
  readonly uid: number | undefined;
}

// The shortest limit is that of macOS, 104 bytes with the closing zero. Node cuts a longer path without a word.
const MAX_SOCKET_BYTES = 103;
// The longest name is the one under which a daemon first binds: "/", 16 digits of the hash, "." and a process id of up
// to 10 digits.
const MAX_NAME_BYTES = 28;

/** Daemons that differ in worktree or in build get different addresses. */
export function addressOf(worktree: string, build: string, host: Host): Address {
  const windows = host.platform === "win32";
  const folder = windows ? windowsFolder(host) : posixFolder(host);
  // Pipes have one name space for all users, so the user's folder is part of the name.
  const name = shortHash([windows ? `${folder}\0${worktree}`.toLowerCase() : worktree, build].join("\0"));
  const file = (ending: string): string => (windows ? path.win32 : path.posix).join(folder, name + ending);
  return {
    folder,
    socket: windows ? `\\\\.\\pipe\\trlc-${name}` : file(".sock"),
    lock: file(".lock"),
    heartbeat: file(".pid"),
    log: file(".log"),
  };
}

export function isNamedPipe(socket: string): boolean {
  return socket.startsWith("\\\\.\\pipe\\");
}

function windowsFolder({ env }: Host): string {
  return path.win32.join(env["LOCALAPPDATA"] ?? env["TEMP"] ?? "C:\\Windows\\Temp", "trlc", "daemon");
}

function posixFolder({ env, uid }: Host): string {
  const name = `trlc-${uid ?? 0}`;
  const fits = (base: string | undefined): boolean =>
    base?.startsWith("/") === true &&
    Buffer.byteLength(path.posix.join(base, name)) + MAX_NAME_BYTES <= MAX_SOCKET_BYTES;
  return path.posix.join([env["XDG_RUNTIME_DIR"], env["TMPDIR"]].find(fits) ?? "/tmp", name);
}

/** Computes FNV-1a with 64 bits. Loading node:crypto would cost the hook more than all else that it does here. */
function shortHash(text: string): string {
  let hash = 0xcbf29ce484222325n;
  for (const byte of Buffer.from(text)) hash = BigInt.asUintN(64, (hash ^ BigInt(byte)) * 0x100000001b3n);
  return hash.toString(16).padStart(16, "0");
}
