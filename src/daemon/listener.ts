import { once } from "node:events";
import { linkSync, lstatSync, renameSync, rmSync } from "node:fs";
import type { Server } from "node:net";
import { tryConnect } from "./connect.ts";
import { codeOf } from "../workspace/errors.ts";
import { isNamedPipe } from "./naming.ts";

export interface Claim {
  /** Returns false once the socket has been removed or replaced. */
  readonly isHeld: () => boolean;
  /** Removes the socket, unless it is a successor's by now. */
  readonly release: () => void;
}

/** Makes the server listen at `socket`. It resolves to undefined if a live daemon is there already. */
export function claimSocket(server: Server, socket: string): Promise<Claim | undefined> {
  return isNamedPipe(socket) ? claimPipe(server, socket) : claimFile(server, socket);
}

/** A pipe has one owner and goes when its owner does. */
async function claimPipe(server: Server, pipe: string): Promise<Claim | undefined> {
  try {
    await once(server.listen(pipe), "listening");
    return { isHeld: () => true, release: () => server.close() };
  } catch (error) {
    if (codeOf(error) === "EADDRINUSE") return undefined;
    throw error;
  }
}

/**
 * Node unlinks the name that a server was bound to, even if another daemon has it by then. So the server binds to a
 * private name, which is then linked to the public one.
 */
async function claimFile(server: Server, socket: string): Promise<Claim | undefined> {
  const privateName = socket.replace(/sock$/, String(process.pid));
  rmSync(privateName, { force: true });
  await once(server.listen(privateName), "listening");
  const own = inodeOf(privateName);
  try {
    linkSync(privateName, socket);
  } catch {
    const rival = await tryConnect(socket);
    rival?.destroy();
    if (rival !== undefined) return undefined;
    renameSync(privateName, socket);
  } finally {
    rmSync(privateName, { force: true });
  }
  // The listening socket keeps its inode in use, so no successor can get the same number.
  const isHeld = (): boolean => inodeOf(socket) === own;
  return {
    isHeld,
    release() {
      if (isHeld()) rmSync(socket, { force: true });
    },
  };
}

function inodeOf(file: string): bigint | undefined {
  try {
    return lstatSync(file, { bigint: true }).ino;
  } catch {
    return undefined;
  }
}
