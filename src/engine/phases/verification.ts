// The verification phase hands the types to the verifier, which works beside the later phases.

import { spanAt, type Place } from "../../model/place.ts";
import type { CompositeType } from "../../model/types.ts";
import type { Work } from "../../report/report.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Verifier } from "../../verify/contract.ts";
import type { ModelSet } from "./models.ts";
import { linesOf } from "../reporting.ts";
import type { CheckOptions, Progress, Snapshot } from "../snapshot.ts";
import { isEnabled } from "../visibility.ts";

export type Verdicts = ReadonlyMap<CompositeType, readonly Diagnostic[]>;

/** The verifier at work, while the objects are read and checked. */
export interface Verification {
  readonly verdicts: Promise<Verdicts>;
  /** This promise settles as soon as it is known whether the verdicts will take a while, as with the solver. */
  readonly needsSolver: Promise<boolean>;
}

export function startVerification(
  verifier: Verifier,
  models: ModelSet,
  options: CheckOptions,
  hooks: {
    readonly snapshot: Snapshot;
    readonly work: Work;
    readonly signal: AbortSignal | undefined;
    readonly onProgress: (progress: Progress) => void;
  },
): Verification {
  let settle: (needsSolver: boolean) => void = () => undefined;
  const needsSolver = new Promise<boolean>((resolve) => (settle = resolve));
  const types = models.typeLints.filter((each): each is CompositeType => !("span" in each) && !each.incomplete);
  let progress: Progress = { step: "verifying", done: 0, total: types.length };
  const verdicts = verifier.verify({
    types,
    table: models.types,
    isEnabled: (tag) => isEnabled(tag, options),
    warningsFail: options.warningsFail,
    signal: hooks.signal,
    onSolverCall() {
      hooks.work.solverCalls++;
      settle(true);
    },
    onManyChecks: () => settle(true),
    onSlow(at) {
      const name = types.some((type) => type.at === at) ? "the type" : "the check";
      hooks.onProgress({ ...progress, slowCheck: `${name} at ${locationOf(at, hooks.snapshot)}` });
    },
    onProgress: (done) => hooks.onProgress((progress = { ...progress, done })),
  });
  // A failure is thrown where the verdicts are awaited, unless the run has already ended with another.
  const finish = (): void => settle(false);
  verdicts.then(finish, finish);
  return { verdicts, needsSolver };
}

function locationOf(at: Place, { files }: Snapshot): string {
  const { source, start } = spanAt(at);
  return `${files.find(({ key }) => key === source.key)?.path ?? source.key}:${linesOf(source.syntax).lineAt(start)}`;
}
