// Editors, office programs and file systems keep data about a file in a side file, whose name has the same ending.

import type { Content } from "../syntax/content.ts";

const SIDE_NAME = new RegExp(
  `^(?:${[
    String.raw`\.#`, // The lock of Emacs: a dangling link, or on Windows a line of text.
    String.raw`\._`, // The attributes that macOS keeps on other systems' disks and in archives.
    String.raw`~`, // The "~$" lock of Microsoft Office, and the "~" files of sync clients.
    String.raw`\.~`, // The locks and half-written files of LibreOffice, WPS Office and Jupyter.
    String.raw`\.wh\.`, // The mark of a deleted file in a layer of a container image.
    String.raw`\$I[0-9A-Z]{6}\.`, // The record of a file in the recycle bin of Windows.
  ].join("|")})`,
);

/** File servers and archives keep side files in these folders, under the names of the files that they describe. */
const SIDE_FOLDERS = new Set([".AppleDouble", "__MACOSX", "@eaDir", ".@__thumb", "resource.frk", "RESOURCE.FRK"]);

export function hasSideName(name: string, folderName: string): boolean {
  return SIDE_NAME.test(name) || SIDE_FOLDERS.has(folderName);
}

/**
 * Whether anything in the file looks like TRLC, or null if none of it could be read. It is lenient, because a broken
 * file must not pass for a side file.
 */
export function holdsTrlc(content: Content): boolean | null {
  const text = content.kind === "text" ? content.text : content.excerpt;
  return text === undefined ? null : /(?:^|\*\/)\s*(?:(?:package|import)\b|#{1,6}[ \t])|\w\s*\{/m.test(text);
}
