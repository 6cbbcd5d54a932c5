// Verifies types, and skips those whose findings are known.
//
// A type's findings are kept for as long as it, and all that was consulted for it, keep their identity. That a type
// has none is also kept under its fingerprint, which outlasts edits to the rest of its package and the process too.

import type { CompositeType, RecordType, TypeTable } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Verifier, VerifyRequest } from "./contract.ts";
import { diagnosticsOfType } from "./diagnostics.ts";
import type { Answer, Query } from "./smt/query.ts";
import { concreteTypes } from "./symbolic/subtypes.ts";
import { VERIFIER_TAGS } from "./tags.ts";

export interface Reply {
  readonly answer: Answer;
  /** False if the solver was stopped or broke down, so that asking again may give another answer. */
  readonly isLasting: boolean;
}

export interface Backend {
  solve(query: Query, request: Pick<VerifyRequest, "signal" | "onSolverCall">): Promise<Reply>;
  /** The fingerprints of types that have no findings. They must be forgotten when the verifier's code changes. */
  readonly clean: { has(contentHash: string): boolean; add(contentHash: string): void };
}

interface Result {
  readonly diagnostics: readonly Diagnostic[];
  readonly tags: string;
  /** Weak, because an unchanged type would otherwise keep every type of an old version alive. */
  readonly table: WeakRef<TypeTable> | null;
  readonly extensions: ReadonlyMap<RecordType, readonly RecordType[]>;
  readonly isLasting: boolean;
}

// While the solver works on a query of one type, those of the next few are prepared.
const TYPES_AT_ONCE = 4;

export function verifierOn(backend: Backend): Verifier {
  const results = new WeakMap<CompositeType, Result>();
  return {
    async verify(request) {
      const { types, table, isEnabled, signal } = request;
      const tags = VERIFIER_TAGS.flatMap(({ tag }) => (isEnabled(tag) ? [tag] : [])).join();
      const findings = new Map<CompositeType, readonly Diagnostic[]>();
      const waiting = types.toReversed();
      let solverCalls = 0;
      const onSolverCall = (): void => {
        solverCalls++;
        request.onSolverCall();
      };
      const work = async (): Promise<void> => {
        for (let type = waiting.pop(); type !== undefined; type = waiting.pop()) {
          signal?.throwIfAborted();
          let result = results.get(type);
          if (result === undefined || result.tags !== tags || !isCurrent(result, table)) {
            result = await verifyType(type, tags, { ...request, onSolverCall }, backend);
            if (result.isLasting) results.set(type, result);
          }
          findings.set(type, result.diagnostics);
          if (solverCalls > 0) request.onProgress(findings.size, types.length);
        }
      };
      await Promise.all(Array.from({ length: TYPES_AT_ONCE }, work)).finally(() => (waiting.length = 0));
      return findings;
    },
  };
}

async function verifyType(
  type: CompositeType,
  tags: string,
  request: VerifyRequest,
  backend: Backend,
): Promise<Result> {
  const extensions = new Map<RecordType, readonly RecordType[]>();
  const consulted: { table: WeakRef<TypeTable> | null; isLasting: boolean } = { table: null, isLasting: true };
  const contentHash = `${type.checksHash} ${tags}`;
  if (type.checks.length === 0 || backend.clean.has(contentHash))
    return { diagnostics: [], tags, extensions, ...consulted };

  const diagnostics = await diagnosticsOfType(type, request.isEnabled, {
    async ask(query) {
      const { answer, isLasting } = await backend.solve(query, request);
      consulted.isLasting &&= isLasting;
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
  // The fingerprint says nothing of the type's surroundings.
  const standsAlone = consulted.table === null && extensions.size === 0;
  if (diagnostics.length === 0 && standsAlone && consulted.isLasting) backend.clean.add(contentHash);
  return { diagnostics, tags, extensions, ...consulted };
}

function isCurrent(result: Result, table: TypeTable): boolean {
  if (result.table !== null) return result.table.deref() === table;
  return [...result.extensions].every(([root, then]) => {
    const now = concreteTypes(root, table);
    return now.length === then.length && now.every((type, index) => type === then[index]);
  });
}
