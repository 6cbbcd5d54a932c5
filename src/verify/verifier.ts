// Verifies types, and skips those whose diagnostics are cached.
//
// A type's diagnostics are cached for as long as the type, and all that was consulted for it, keep their identity. A
// type without diagnostics is also recorded under the hash of its checks, which survives edits to the rest of its
// package and the end of the process. If it has only remarks, its other checks are recorded one by one.

import type { Check } from "../model/expression.ts";
import type { Place } from "../model/place.ts";
import type { CompositeType, RecordType, TypeTable } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Verifier, VerifyRequest } from "./contract.ts";
import { diagnosticsOfType } from "./diagnostics.ts";
import type { Answer, Query } from "./smt/query.ts";
import { concreteTypes } from "./symbolic/subtypes.ts";
import { ALWAYS_FALSE_TAG, ALWAYS_TRUE_TAG, UNSATISFIABLE_TAG, VERIFIER_TAGS } from "./tags.ts";

export interface Reply {
  readonly answer: Answer;
  /** An answer is not cacheable if the solver crashed or got no time to run, because asking again may give another one. */
  readonly isCacheable: boolean;
}

export interface SolveHooks extends Pick<VerifyRequest, "signal" | "onSolverCall"> {
  /** While the solver works on the query, this callback is told each further span of processor time that it took. */
  readonly onTime?: ((ms: number) => void) | undefined;
}

export interface Backend {
  solve(query: Query, hooks: SolveHooks): Promise<Reply>;
  /** Someone reads the queries, so none is spared. */
  readonly showsQueries: boolean;
  /** Lets the process do other work. A search for witnesses would otherwise never give way. */
  pause(): Promise<void>;
  /** This set holds the hashes of types and checks without diagnostics, and must be emptied when the verifier's code changes. */
  readonly clean: { has(contentHash: string): boolean; add(contentHash: string): void };
}

interface CachedResult {
  readonly diagnostics: readonly Diagnostic[];
  /** The enabled tags and the budget, on which the diagnostics depend too. */
  readonly settings: string;
  /** The reference is weak, because an unchanged type would otherwise keep every type of an old version alive. */
  readonly table: WeakRef<TypeTable> | null;
  readonly extensions: ReadonlyMap<RecordType, readonly RecordType[]>;
  readonly isCacheable: boolean;
}

// While the solver works on a query of one type, those of the next few are prepared.
const TYPES_AT_ONCE = 4;
// A check is slow once the solver has spent this much processor time on it. An ordinary one takes a hundredth of that.
const SLOW_MS = 1000;
// So many checks take about a tenth of a second if none needs the solver.
const MANY_CHECKS = 100;

const REMARK_TAGS: readonly string[] = [ALWAYS_TRUE_TAG, ALWAYS_FALSE_TAG, UNSATISFIABLE_TAG];

export function verifierOn(backend: Backend): Verifier {
  const results = new WeakMap<CompositeType, CachedResult>();
  return {
    async verify(request) {
      const { types, table, isEnabled, signal } = request;
      const tags = VERIFIER_TAGS.flatMap(({ tag }) => (isEnabled(tag) ? [tag] : []));
      const settings = [...tags, request.warningsFail === true].join();
      const diagnosticsByType = new Map<CompositeType, readonly Diagnostic[]>();
      const waiting = types.toReversed();
      let solverCalls = 0;
      const onSolverCall = (): void => {
        solverCalls++;
        request.onSolverCall();
      };
      let checks = 0;
      const beforeCheck = async (): Promise<void> => {
        if (++checks <= MANY_CHECKS) return;
        request.onManyChecks?.();
        await backend.pause();
        signal?.throwIfAborted();
      };
      const work = async (): Promise<void> => {
        for (let type = waiting.pop(); type !== undefined; type = waiting.pop()) {
          signal?.throwIfAborted();
          let result = results.get(type);
          if (result === undefined || result.settings !== settings || !isCurrent(result, table)) {
            result = await verifyType(type, settings, { ...request, onSolverCall }, { ...backend, pause: beforeCheck });
            if (result.isCacheable) results.set(type, result);
          }
          diagnosticsByType.set(type, result.diagnostics);
          if (solverCalls > 0 || checks > MANY_CHECKS) request.onProgress(diagnosticsByType.size, types.length);
        }
      };
      await Promise.all(Array.from({ length: TYPES_AT_ONCE }, work)).finally(() => (waiting.length = 0));
      return diagnosticsByType;
    },
  };
}

async function verifyType(
  type: CompositeType,
  settings: string,
  request: VerifyRequest,
  backend: Backend,
): Promise<CachedResult> {
  const extensions = new Map<RecordType, readonly RecordType[]>();
  const consulted: { table: WeakRef<TypeTable> | null; isCacheable: boolean } = { table: null, isCacheable: true };
  const contentHash = `${type.checksHash} ${settings}`;
  // A type without checks of its own can still freeze a value that an inherited check refuses.
  const hasQuestions = type.checks.length > 0 || request.isEnabled(UNSATISFIABLE_TAG);
  if (!hasQuestions || backend.clean.has(contentHash)) return { diagnostics: [], settings, extensions, ...consulted };

  let subject: { readonly at: Place; ms: number } = { at: type.at, ms: 0 };
  const onTime = (ms: number): void => {
    if (subject.ms < SLOW_MS && (subject.ms += ms) >= SLOW_MS) request.onSlow?.(subject.at);
  };
  const hashOfCheck = (check: Check): string => `${contentHash} ${type.checks.indexOf(check)}`;
  const cleanChecks: Check[] = [];
  const diagnostics = await diagnosticsOfType(type, request.isEnabled, {
    isKnownClean: (check) => backend.clean.has(hashOfCheck(check)),
    onClean: (check) => cleanChecks.push(check),
    warningsFail: request.warningsFail === true,
    showsQueries: backend.showsQueries,
    onSubject(at) {
      subject = { at, ms: 0 };
      return backend.pause();
    },
    async ask(query) {
      const { answer, isCacheable } = await backend.solve(query, { ...request, onTime });
      consulted.isCacheable &&= isCacheable;
      return answer;
    },
    concrete(root) {
      const found = concreteTypes(root, request.table);
      extensions.set(root, found);
      return found;
    },
    table() {
      consulted.table ??= new WeakRef(request.table);
      return request.table;
    },
  });
  // The hash does not cover the project's other types, so a result that consulted them is not stored under it.
  const isSelfContained = consulted.table === null && extensions.size === 0;
  // An example may depend on the witnesses found for earlier checks, so a type that shows one is always done in full.
  const hasOnlyRemarks = diagnostics.every(({ code }) => REMARK_TAGS.includes(code));
  if (isSelfContained && consulted.isCacheable && hasOnlyRemarks) {
    for (const each of diagnostics.length === 0 ? [contentHash] : cleanChecks.map(hashOfCheck)) backend.clean.add(each);
  }
  return { diagnostics, settings, extensions, ...consulted };
}

function isCurrent(result: CachedResult, table: TypeTable): boolean {
  if (result.table !== null) return result.table.deref() === table;
  return [...result.extensions].every(([root, then]) => {
    const now = concreteTypes(root, table);
    return now.length === then.length && now.every((type, index) => type === then[index]);
  });
}
