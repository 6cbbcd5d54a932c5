import { connect, type Socket } from "node:net";
import { codeOf } from "../workspace/errors.ts";

/** Resolves to undefined if nothing listens at the path. It rejects if something listens, but takes no connection. */
export function tryConnect(path: string): Promise<Socket | undefined> {
  return new Promise((resolve, reject) => {
    const socket = connect(path, () => resolve(socket));
    socket.on("error", (error) => {
      if (["ENOENT", "ECONNREFUSED", "ENOTSOCK"].includes(codeOf(error) ?? "")) resolve(undefined);
      else reject(error);
    });
  });
}
