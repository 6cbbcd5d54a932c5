import type { ResultEvent } from "../daemon/subscription.ts";
import type { Progress } from "../engine/snapshot.ts";
import { render } from "../report/render.ts";
import type { Result } from "../report/result.ts";
import type { OutputSettings } from "../report/settings.ts";
import { renderDiagnostic, shownDiagnostics } from "../report/text.ts";
import { describeChange, describeTime, type Controls, type View } from "./view.ts";

/** The ways in which the view writes to standard output and standard error. */
export interface PipeOutput {
  /** Writes a report. It resolves to `status`, or to another exit status if the writing failed. */
  readonly print: (text: string, status: number) => Promise<number>;
  readonly note: (message: string) => void;
  readonly fail: (message: string) => void;
  readonly progress: { readonly show: (progress: Progress) => void; readonly clear: () => void };
}

/** Appends each report to standard output. */
export function createPipeView(settings: OutputSettings, controls: Controls, output: PipeOutput): View {
  const { format } = settings;
  const { print, note, fail, progress } = output;
  let isFirst = true;
  let printedNotes: readonly string[] = [];

  function append(text: string): void {
    isFirst = false;
    void print(text, 0).then((status) => status !== 0 && controls.end(status));
  }

  function textOf(event: ResultEvent): string {
    const { result } = event;
    const heading = isFirst ? "" : `\n${describeChange(event)} (${describeTime(event)})\n`;
    if (result.complete) return heading + render(result, settings);
    // A summary would read as the final result, and there is none yet.
    const messages = shownDiagnostics(result, settings).map((diagnostic) => renderDiagnostic(diagnostic, settings));
    return `${heading}${messages.join("")}The verifier is still working\n`;
  }

  return {
    show(event, daemon) {
      if (event.kind !== "progress") progress.clear();
      switch (event.kind) {
        case "progress":
          progress.show(event.progress);
          break;
        case "notes":
          for (const message of event.notes) if (!printedNotes.includes(message)) note(message);
          printedNotes = event.notes;
          break;
        case "notice":
          note(event.message);
          break;
        case "error":
          fail(event.message);
          // A program that reads only the reports must not go on trusting the last one.
          if (format !== "text") append(render(resultOfError(event.message), { ...settings, daemon }));
          break;
        case "result":
          if (format === "text") append(textOf(event));
          else if (event.result.complete || format === "json") append(render(event.result, { ...settings, daemon }));
      }
    },
    close: progress.clear,
  };
}

function resultOfError(message: string): Result {
  return {
    diagnostics: [
      {
        file: ".",
        range: null,
        excerpt: null,
        kind: "error",
        code: "invalid-configuration",
        tag: null,
        object: null,
        declaration: null,
        member: null,
        message,
        details: null,
        project: null,
      },
    ],
    files: [],
    aborted: true,
    clean: false,
    complete: true,
    ok: false,
    modelsOnly: false,
    work: { filesParsed: 0, objectsChecked: 0, solverCalls: 0 },
  };
}
