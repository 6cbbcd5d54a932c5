export type { FileEdit } from "../diagnostics/diagnostic.ts";
