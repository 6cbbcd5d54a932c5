import { LARGEST_FILE_BYTES } from "../../syntax/content.ts";
import { settingsOf } from "./conversions.ts";
import { GitError, streamGit, type GitContext } from "./run.ts";

/** Hands over each blob as it arrives. One that is larger than a TRLC file may be is passed by, and given as null. */
export async function readBlobs(
  repository: GitContext,
  ids: readonly string[],
  onBlob: (id: string, bytes: Buffer | null) => void,
): Promise<void> {
  if (ids.length === 0) return;
  const unanswered = new Set(ids);
  const input = `${[...unanswered].join("\n")}\n`;
  if (unanswered.size > 1) await fetchMissing(repository, input);
  let header = "";
  let blob: { id: string; size: number; left: number; pieces: Buffer[] | null } | null = null;

  // Each answer is the line "ID blob SIZE", the bytes and a line feed; or only the line "ID missing".
  await streamGit(repository, ["cat-file", "--batch", "--buffer"], input, (chunk) => {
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
    throw new GitError(`git names the object ${id}, which the repository does not have; run git fsck`);
  }
}

/**
 * A partial clone fetches each blob that it lacks over a connection of its own. Packing blobs makes git fetch them
 * together first, from whichever remotes promise them. The pack itself is thrown away.
 */
async function fetchMissing(repository: GitContext, input: string): Promise<void> {
  const keys = [...(await settingsOf(repository)).keys()];
  if (!keys.some((key) => key === "extensions.partialclone" || /^remote\..*\.promisor$/s.test(key))) return;
  const args = ["pack-objects", "--stdout", "--quiet", "--window=0", "--compression=0"];
  await streamGit(repository, args, input, () => undefined);
}
