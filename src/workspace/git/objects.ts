import { LARGEST_FILE_BYTES } from "../../syntax/content.ts";
import { blobsOf } from "./queries.ts";
import { GitError, streamGit, type GitContext } from "./run.ts";

/** Hands over each blob as it arrives. One that is larger than a TRLC file may be is passed by, and given as null. */
export async function readBlobs(
  repository: GitContext,
  ids: readonly string[],
  onBlob: (id: string, bytes: Buffer | null) => void,
): Promise<void> {
  if (ids.length === 0) return;
  const unanswered = new Set(ids);
  const { args, input } = blobsOf(unanswered);
  let header = "";
  let blob: { id: string; size: number; left: number; pieces: Buffer[] | null } | null = null;

  // Each answer is the line "ID blob SIZE", the bytes and a line feed; or only the line "ID missing".
  await streamGit(repository, args, input, (chunk) => {
    for (let at = 0; at < chunk.length;) {
      if (blob === null) {
        const end = chunk.indexOf("\n", at);
        header += chunk.toString("latin1", at, end < 0 ? chunk.length : end);
        if (end < 0) return;
        const [id = "", , digits] = header.split(" ");
        const size = Number(digits);
        if (digits !== undefined) blob = { id, size, left: size + 1, pieces: size > LARGEST_FILE_BYTES ? null : [] };
        header = "";
        at = end + 1;
      } else {
        const piece = chunk.subarray(at, at + blob.left);
        blob.pieces?.push(piece);
        blob.left -= piece.length;
        at += piece.length;
        if (blob.left > 0) return;
        unanswered.delete(blob.id);
        onBlob(blob.id, blob.pieces && Buffer.concat(blob.pieces, blob.size));
        blob = null;
      }
    }
  });
  for (const id of unanswered) {
    throw new GitError(`the index names the object ${id}, which the repository does not have; run git fsck`);
  }
}

/** Reads a blob as a checkout would write it at `path`. The result is null if that is too large. */
export async function readConverted(repository: GitContext, id: string, path: string): Promise<Buffer | null> {
  // With --batch, git would announce the size that the blob has before its conversion.
  const pieces: Buffer[] = [];
  let size = 0;
  await streamGit(repository, ["cat-file", "--filters", `--path=${path}`, id], undefined, (chunk) => {
    size += chunk.length;
    if (size <= LARGEST_FILE_BYTES) pieces.push(chunk);
  });
  return size > LARGEST_FILE_BYTES ? null : Buffer.concat(pieces);
}
