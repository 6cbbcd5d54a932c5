// Verifies types, and remembers the findings of each for as long as it and all that was consulted keep their identity.

import type { CompositeType, RecordType, TypeTable } from "../model/types.ts";
import type { Problem } from "../syntax/problem.ts";
import type { Verifier, VerifyRequest } from "./contract.ts";
import { findingsOf } from "./findings.ts";
import type { Answer, Query } from "./query.ts";
import { concreteTypes } from "./subtypes.ts";
import { VERIFIER_TAGS } from "./tags.ts";

export interface Reply {
  readonly answer: Answer;
  /** False if the solver was stopped or broke down, so that asking again may give another answer. */
  readonly isLasting: boolean;
}

export type Solve = (query: Query, request: Pick<VerifyRequest, "signal" | "onSolverCall">) => Promise<Reply>;

interface Result {
  readonly problems: readonly Problem[];
  readonly tags: string;
  /** Weak, because an unchanged type would otherwise keep every type of an old version alive. */
  readonly table: WeakRef<TypeTable> | null;
  readonly extensions: ReadonlyMap<RecordType, readonly RecordType[]>;
}

export function verifierOn(solve: Solve): Verifier {
  const results = new WeakMap<CompositeType, Result>();
  return {
    async verify({ types, table, isEnabled, signal, onSolverCall, onProgress }) {
      const tags = VERIFIER_TAGS.filter(({ tag }) => isEnabled(tag))
        .map(({ tag }) => tag)
        .join();
      const findings = new Map<CompositeType, readonly Problem[]>();
      let solverCalls = 0;
      const counted = (): void => {
        solverCalls++;
        onSolverCall();
      };
      for (const type of types) {
        signal?.throwIfAborted();
        let result = results.get(type);
        if (result === undefined || result.tags !== tags || !isCurrent(result, table)) {
          const fresh = await verifyType(type, table, isEnabled, (query) =>
            solve(query, { signal, onSolverCall: counted }),
          );
          result = { ...fresh, tags };
          if (fresh.isLasting) results.set(type, result);
        }
        findings.set(type, result.problems);
        if (solverCalls > 0) onProgress(findings.size, types.length);
      }
      return findings;
    },
  };
}

async function verifyType(
  type: CompositeType,
  table: TypeTable,
  isEnabled: (tag: string) => boolean,
  solve: (query: Query) => Promise<Reply>,
): Promise<Omit<Result, "tags"> & { isLasting: boolean }> {
  const extensions = new Map<RecordType, readonly RecordType[]>();
  const consulted: { table: WeakRef<TypeTable> | null; isLasting: boolean } = { table: null, isLasting: true };
  const problems = await findingsOf(type, isEnabled, {
    async ask(query) {
      const { answer, isLasting } = await solve(query);
      consulted.isLasting &&= isLasting;
      return answer;
    },
    concrete(root) {
      const found = concreteTypes(root, table);
      extensions.set(root, found);
      return found;
    },
    table() {
      consulted.table ??= new WeakRef(table);
      return table;
    },
  });
  return { problems, extensions, ...consulted };
}

function isCurrent(result: Result, table: TypeTable): boolean {
  if (result.table !== null) return result.table.deref() === table;
  return [...result.extensions].every(([root, then]) => {
    const now = concreteTypes(root, table);
    return now.length === then.length && now.every((type, index) => type === then[index]);
  });
}
