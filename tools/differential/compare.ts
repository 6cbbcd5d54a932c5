import type { Input } from "./input.ts";
import type { Outcome } from "./runners.ts";
import { type Entry, transcribe, upToFirstError } from "./transcript.ts";

export interface Comparison {
  /** The reference found nothing wrong with the files themselves. Their checks may have failed. */
  readonly valid: boolean;
  /** The reference ran the checks of the objects. */
  readonly checked: boolean;
  /** The outputs agree to their end, and not only up to the first error. */
  readonly identical: boolean;
  readonly disagreement: Disagreement | null;
}

export interface Disagreement {
  readonly input: Input;
  readonly ours: Side;
  readonly reference: Side;
}

export interface Side extends Outcome {
  /** The first entry that the other side lacks. Undefined past the end, as when only the statuses differ. */
  readonly entry: Entry | undefined;
}

/** The reference gives these the same kind as errors in the files, so only its wording tells them apart. */
const RUN_TIME_ERROR = /must not be null|by zero|^index cannot|^array is not big enough/;

export function compare(input: Input, ours: Outcome, reference: Outcome): Comparison {
  const [found, expected] = [transcribe(ours.output), transcribe(reference.output)];
  const messages = expected.flatMap(({ message }) => message ?? []);
  const valid =
    reference.crash === null && messages.every(({ kind, wording }) => kind !== "error" || RUN_TIME_ERROR.test(wording));
  // After a soft error the run goes on, and if it gets as far as a check or the dump there was nothing to recover from.
  const wentOn =
    messages.some(({ kind }) => kind.startsWith("check")) || expected.some(({ text }) => /^\{\}?$/.test(text));
  const checked = (valid || wentOn) && !input.args.includes("--skip-trlc-files");

  const at =
    valid || wentOn
      ? firstDifference(found, expected)
      : firstDifference(upToFirstError(found), upToFirstError(expected));
  const agree = at === null && ours.status === reference.status && ours.crash === null;
  const side = (outcome: Outcome, entries: readonly Entry[]): Side => ({ ...outcome, entry: entries[at ?? Infinity] });
  return {
    valid,
    checked,
    identical: agree && firstDifference(found, expected) === null,
    disagreement: agree ? null : { input, ours: side(ours, found), reference: side(reference, expected) },
  };
}

function firstDifference(a: readonly Entry[], b: readonly Entry[]): number | null {
  for (let index = 0; index < Math.max(a.length, b.length); index++)
    if (a[index]?.text !== b[index]?.text) return index;
  return null;
}
