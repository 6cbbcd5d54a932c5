import { constants } from "node:os";
import { Feed } from "../../watch/feed.ts";
import { createPipeView } from "../../watch/pipe.ts";
import { Screen } from "../../watch/screen.ts";
import type { Controls, View } from "../../watch/view.ts";
import { exitEarly, parseArguments } from "../arguments.ts";
import { COULD_NOT_CHECK, displayOf, fail, note, print } from "../output.ts";
import { createProgressLine } from "../progress.ts";
import { outputSettingsOf, requestOf } from "../settings.ts";
import { WATCH } from "../specs/watch.ts";

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const;

export async function run(args: readonly string[]): Promise<number> {
  const parsed = parseArguments(WATCH, args);
  if (parsed.kind !== "run") return exitEarly(parsed);
  const { flags } = parsed;
  const request = requestOf(parsed, { cwd: process.cwd(), verifyByDefault: true });
  const settings = { ...outputSettingsOf(flags), ...displayOf(process.stdout) };

  let end: (ending: number | { message: string }) => void;
  const ended = new Promise<number | { message: string }>((resolve) => (end = resolve));
  let status = COULD_NOT_CHECK;
  let hasReported = false;
  const controls: Controls = { end: (given) => end(given ?? status), recheck: () => feed.restart() };
  for (const signal of ENDING_SIGNALS) process.on(signal, () => end(128 + constants.signals[signal]));

  const isScreen = settings.terminal && settings.format === "text" && process.env["TERM"] !== "dumb";
  const view: View = isScreen
    ? new Screen(settings, controls, { input: process.stdin, output: process.stdout })
    : createPipeView(settings, controls, { print, note, fail, progress: createProgressLine() });
  const options = { request, args, poll: flags.poll, cache: !flags["no-cache"], daemon: !flags["no-daemon"] };
  const feed = new Feed(options, {
    onEvent(event, daemon) {
      // Before the first report, a wrong path or configuration is most likely a mistake in the command.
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
