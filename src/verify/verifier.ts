// Verifies types, and skips those whose diagnostics are cached.
//
// A type's diagnostics are cached for as long as the type, and all that was consulted for it, keep their identity. A
// type without diagnostics is also recorded under the hash of its checks, which survives edits to the rest of its
// package and the end of the process.

import type { CompositeType, RecordType, TypeTable } from "../model/types.ts";
import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Verifier, VerifyRequest } from "./contract.ts";
import { diagnosticsOfType } from "./diagnostics.ts";
import type { Answer, Query } from "./smt/query.ts";
import { concreteTypes } from "./symbolic/subtypes.ts";
import { VERIFIER_TAGS } from "./tags.ts";

export interface Reply {
  readonly answer: Answer;
  /** An answer is not cacheable if the solver was stopped or crashed, because asking again may give another one. */
  readonly isCacheable: boolean;
}

export interface Backend {
  solve(query: Query, request: Pick<VerifyRequest, "signal" | "onSolverCall">): Promise<Reply>;
  /** This set holds the hashes of types without diagnostics, and must be emptied when the verifier's code changes. */
  readonly clean: { has(contentHash: string): boolean; add(contentHash: string): void };
}

interface CachedResult {
  readonly diagnostics: readonly Diagnostic[];
  readonly tags: string;
  /** The reference is weak, because an unchanged type would otherwise keep every type of an old version alive. */
  readonly table: WeakRef<TypeTable> | null;
  readonly extensions: ReadonlyMap<RecordType, readonly RecordType[]>;
  readonly isCacheable: boolean;
}

// While the solver works on a query of one type, those of the next few are prepared.
const TYPES_AT_ONCE = 4;

export function verifierOn(backend: Backend): Verifier {
  const results = new WeakMap<CompositeType, CachedResult>();
  return {
    async verify(request) {
      const { types, table, isEnabled, signal } = request;
      const tags = VERIFIER_TAGS.flatMap(({ tag }) => (isEnabled(tag) ? [tag] : [])).join();
      const diagnosticsByType = new Map<CompositeType, readonly Diagnostic[]>();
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
            if (result.isCacheable) results.set(type, result);
          }
          diagnosticsByType.set(type, result.diagnostics);
          if (solverCalls > 0) request.onProgress(diagnosticsByType.size, types.length);
        }
      };
      await Promise.all(Array.from({ length: TYPES_AT_ONCE }, work)).finally(() => (waiting.length = 0));
      return diagnosticsByType;
    },
  };
}

async function verifyType(
  type: CompositeType,
  tags: string,
  request: VerifyRequest,
  backend: Backend,
): Promise<CachedResult> {
  const extensions = new Map<RecordType, readonly RecordType[]>();
  const consulted: { table: WeakRef<TypeTable> | null; isCacheable: boolean } = { table: null, isCacheable: true };
  const contentHash = `${type.checksHash} ${tags}`;
  if (type.checks.length === 0 || backend.clean.has(contentHash))
    return { diagnostics: [], tags, extensions, ...consulted };

  const diagnostics = await diagnosticsOfType(type, request.isEnabled, {
    async ask(query) {
      const { answer, isCacheable } = await backend.solve(query, request);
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
  if (diagnostics.length === 0 && isSelfContained && consulted.isCacheable) backend.clean.add(contentHash);
  return { diagnostics, tags, extensions, ...consulted };
}

function isCurrent(result: CachedResult, table: TypeTable): boolean {
  if (result.table !== null) return result.table.deref() === table;
  return [...result.extensions].every(([root, then]) => {
    const now = concreteTypes(root, table);
    return now.length === then.length && now.every((type, index) => type === then[index]);
  });
}
