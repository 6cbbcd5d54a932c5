import { renderGithub } from "./github.ts";
import { renderJson } from "./json.ts";
import type { Result } from "./result.ts";
import { renderSarif } from "./sarif.ts";
import type { OutputSettings } from "./settings.ts";
import { renderText } from "./text.ts";

/** Renders all that is printed for a result, in the format that the settings name. */
export function render(result: Result, settings: OutputSettings): string {
  switch (settings.format) {
    case "text":
      return renderText(result, settings);
    case "json":
      return renderJson(result, settings);
    case "sarif":
      return renderSarif(result, settings);
    case "github":
      return renderGithub(result, settings);
  }
}
