// The file sorting phase tells models from requirement files, and sets aside the files that cannot be read.

import type { Code } from "../../diagnostics/codes.ts";
import { compareCodePoints } from "../../report/order.ts";
import { errorIn, type Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import type { ProjectFile } from "../../objects/project.ts";
import type { SnapshotFile } from "../snapshot.ts";

export interface InputFile extends ProjectFile {
  readonly include: boolean;
}

/** An error about a file as a whole. */
export interface FileDiagnostic {
  readonly kind: "error";
  readonly code: Code;
  readonly path: string;
  readonly message: string;
  readonly soft?: boolean;
  readonly followOn?: undefined;
}

export type AnyDiagnostic = Diagnostic | FileDiagnostic;

/** The files of a snapshot, sorted by whether and how they can be read. */
export interface Files {
  /** These files are in discovery order. */
  readonly readable: readonly InputFile[];
  readonly models: readonly InputFile[];
  readonly requirements: readonly InputFile[];
  /** Files ending in `.check`, which are only linted. */
  readonly obsolete: readonly Source[];
  readonly errors: readonly AnyDiagnostic[];
}

/** Models and requirement files come in path order. */
export function sortFiles(files: readonly SnapshotFile[], sources: ReadonlyMap<string, Source>): Files {
  const readable: InputFile[] = [];
  const obsolete: Source[] = [];
  const errors: AnyDiagnostic[] = [];
  for (const { path, key, include, content } of files) {
    const source = sources.get(key);
    const syntaxError =
      source?.syntax.preamble.hasLexicalError === true ? source.syntax.preamble.syntaxErrors[0] : undefined;
    if (content.kind === "unreadable")
      errors.push({ kind: "error", code: "unreadable-file", path, message: content.message, soft: include });
    else if (source === undefined) throw new Error(`${path} was not parsed`);
    else if (path.endsWith(".check")) obsolete.push(source);
    else if (syntaxError !== undefined) errors.push({ ...errorIn(source, syntaxError), soft: include });
    else readable.push({ path, kind: path.endsWith(".rsl") ? "model" : "requirements", include, source });
  }

  const sorted = readable.toSorted((a, b) => compareCodePoints(a.path, b.path));
  const ofKind = (kind: InputFile["kind"]): InputFile[] => sorted.filter((file) => file.kind === kind);
  return { readable, models: ofKind("model"), requirements: ofKind("requirements"), obsolete, errors };
}
