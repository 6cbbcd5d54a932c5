import { createRequire } from "node:module";

export function programVersion(): string {
  const require = createRequire(import.meta.url);
  return (require("#package") as { readonly version: string }).version;
}
