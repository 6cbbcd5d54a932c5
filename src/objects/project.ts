import type { PackageIndex } from "../model/package-index.ts";
import type { TypeTable } from "../model/types.ts";
import type { RecordObject } from "./object.ts";
import type { Declaration } from "../syntax/file.ts";
import type { Source } from "../syntax/source.ts";

/** What one snapshot declares, for dumps, the API and the editor. Later snapshots do not change it. */
export interface Project {
  /** The packages of models in path order, then those without a model in path order. */
  readonly packages: readonly { readonly name: string; readonly file: ProjectFile; readonly late: boolean }[];
  readonly types: TypeTable;
  /** The index keeps its identity while the models are unchanged. It is null if the run ended before they were read. */
  readonly packageIndex: PackageIndex | null;
  /** Every file that could be read, by its key. */
  readonly files: ReadonlyMap<string, ProjectFile>;
  /** Lists all objects in the order of checking: by the simplified names of package and object. */
  objects(): PlacedObject[];
  /** Lists the objects of one file in source order. */
  objectsIn(key: string): PlacedObject[];
  findObject(packageName: string, name: string): PlacedObject | undefined;
}

export interface ProjectFile {
  readonly path: string;
  readonly kind: "model" | "requirements";
  readonly source: Source;
}

/** A record object and where it stands. Its own positions are nodes, counted from `declaration.base`. */
export interface PlacedObject {
  readonly object: RecordObject;
  readonly file: ProjectFile;
  readonly declaration: Declaration;
}
