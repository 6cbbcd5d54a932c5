import { Parser } from "../syntax/parser.ts";
import { programVersion } from "./version.ts";

/** Returns the text of `trlc --version --verbose`. It loads the parser, since only that shows which one runs. */
export async function describeInstallation(): Promise<string> {
  const { name } = await Parser.load();
  return `${programVersion()}
parser: ${name}
Node: ${process.versions.node} on ${process.platform}-${process.arch}
`;
}
