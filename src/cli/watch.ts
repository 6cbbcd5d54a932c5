import { constants } from "node:os";
import { parseArguments } from "./arguments.ts";
import { COULD_NOT_CHECK, displayOf, fail, print } from "./output.ts";
import { Feed } from "../watch/feed.ts";
import { createPipeView } from "../watch/pipe.ts";
import { Screen } from "../watch/screen.ts";
import type { Controls, View } from "../watch/view.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export async function runWatch(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(["watch", ...args], process.cwd());
  if (parsed.kind === "text") return print(parsed.text, 0);
  if (parsed.kind === "error") return fail(parsed.message);
  const settings = { ...parsed.output, ...displayOf(process.stdout) };

  let end: (ending: number | { message: string }) => void;
  const ended = new Promise<number | { message: string }>((resolve) => (end = resolve));
  let status = COULD_NOT_CHECK;
  let hasReported = false;
  const controls: Controls = { end: (given) => end(given ?? status), recheck: () => feed.restart() };
  for (const signal of ENDING_SIGNALS) process.on(signal, () => end(128 + constants.signals[signal]));

  const isScreen = settings.terminal && settings.format === "text" && process.env["TERM"] !== "dumb";
  const view: View = isScreen ? new Screen(settings, controls) : createPipeView(settings, controls);
  const feed = new Feed(parsed, args, {
    onEvent(event, daemon) {
      // Before the first report, a wrong path or configuration is most likely a slip in the command.
      if (event.kind === "error" && !hasReported) {
        end(event);
        return;
      }
      if (event.kind === "error") status = COULD_NOT_CHECK;
      if (event.kind === "result") {
        hasReported = true;
        status = event.result.ok ? (event.result.complete ? 0 : COULD_NOT_CHECK) : 1;
      }
      view.show(event, daemon);
    },
    onFailure: (message) => end({ message }),
  });

  const ending = await ended;
  view.close();
  await feed.close();
  return typeof ending === "number" ? ending : fail(ending.message);
}
