import {
  type ClientCapabilities,
  CodeLensRefreshRequest,
  type Connection,
  SemanticTokensRefreshRequest,
} from "vscode-languageserver";

// The editor asks again for every file that it shows, so this waits for a pause in the typing.
const PAUSE_MS = 300;

/** Returns a function that tells the editor that its counts and colours may be stale, since any file can change them. */
export function createRefresher(connection: Connection, { workspace }: ClientCapabilities): () => void {
  const methods = [
    ...(workspace?.codeLens?.refreshSupport === true ? [CodeLensRefreshRequest.method] : []),
    ...(workspace?.semanticTokens?.refreshSupport === true ? [SemanticTokensRefreshRequest.method] : []),
  ];
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(() => {
      // An editor that is closing may refuse, and then has no need of the answer.
      for (const method of methods) connection.sendRequest(method).catch(() => undefined);
    }, PAUSE_MS);
  };
}
