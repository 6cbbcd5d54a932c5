// The verification phase hands the types to the verifier, which works beside the later phases.

import type { CompositeType } from "../../model/types.ts";
import type { Work } from "../../report/report.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Verifier } from "../../verify/contract.ts";
import type { ModelSet } from "./models.ts";
import type { CheckOptions, Progress } from "../snapshot.ts";
import { isEnabled } from "../visibility.ts";

export type Verdicts = ReadonlyMap<CompositeType, readonly Diagnostic[]>;

/** The verifier at work, while the objects are read and checked. */
export interface Verification {
  readonly verdicts: Promise<Verdicts>;
  /** This promise settles as soon as it is known whether the caches have all the answers. */
  readonly needsSolver: Promise<boolean>;
}

export function startVerification(
  verifier: Verifier,
  models: ModelSet,
  options: CheckOptions,
  hooks: {
    readonly work: Work;
    readonly signal: AbortSignal | undefined;
    readonly onProgress: (progress: Progress) => void;
  },
): Verification {
  let settle: (needsSolver: boolean) => void = () => undefined;
  const needsSolver = new Promise<boolean>((resolve) => (settle = resolve));
  const verdicts = verifier.verify({
    types: models.typeLints.filter((each): each is CompositeType => !("span" in each) && !each.incomplete),
    table: models.types,
    isEnabled: (tag) => isEnabled(tag, options),
    signal: hooks.signal,
    onSolverCall() {
      hooks.work.solverCalls++;
      settle(true);
    },
    onProgress: (done, total) => hooks.onProgress({ step: "verifying", done, total }),
  });
  // A failure is thrown where the verdicts are awaited, unless the run has already ended with another.
  const finish = (): void => settle(false);
  verdicts.then(finish, finish);
  return { verdicts, needsSolver };
}
