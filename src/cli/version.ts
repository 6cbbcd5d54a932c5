import { createRequire } from "node:module";

export function programVersion(): string {
  return (createRequire(import.meta.url)("#package") as { readonly version: string }).version;
}
