import { errorIn } from "../diagnostics/diagnostic.ts";
import { toReported } from "../engine/reporting.ts";
import { formatSyntax } from "../format/format.ts";
import { DEFAULT_STYLE, describeSetting, isValidSetting } from "../format/style.ts";
import { withLineFeeds } from "../syntax/content.ts";
import { Parser } from "../syntax/parser.ts";
import { inStyleOf } from "../workspace/user-file.ts";
import { publicDiagnostic } from "./diagnostic.ts";
import type { FormatOptions, FormatResult } from "./types.ts";

/** Formats the text of a `.rsl` or `.trlc` file, as `trlc fmt` does. */
export async function format(text: string, options: FormatOptions = {}): Promise<FormatResult> {
  if (typeof text !== "string") throw new TypeError("text must be a string");
  const { indent = DEFAULT_STYLE.indent, width = DEFAULT_STYLE.width } = options;
  if (!isValidSetting("indent", indent)) throw new RangeError(describeSetting("indent"));
  if (!isValidSetting("width", width)) throw new RangeError(describeSetting("width"));

  const parser = await Parser.load();
  const syntax = parser.parse(withLineFeeds(text));
  const result = formatSyntax(syntax, parser, { indent, width });
  if (result.kind === "formatted") return { ok: true, text: inStyleOf(text, result.text) };
  return { ok: false, diagnostic: publicDiagnostic(toReported(errorIn({ key: "", syntax }, result.error), () => "")) };
}
