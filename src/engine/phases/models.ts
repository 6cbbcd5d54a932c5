// Stages 3 to 5: resolving and linting the models.

import { constantValue } from "../../evaluate/constant.ts";
import { lint, lintTypes } from "../../lint/lint.ts";
import type { PackageIndex } from "../../model/package-index.ts";
import { contentHash } from "../../model/type-hashes.ts";
import type { PackageModel } from "../../model/model.ts";
import { resolveModel } from "../../model/resolve.ts";
import type { CompositeType, NamedType, TypeTable } from "../../model/types.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import { areIdentical, Memo, type Stamped } from "../cache/memo.ts";
import { type ModelOrder, orderModels } from "./model-order.ts";
import type { CheckContext } from "../context.ts";
import { sizeOf } from "./sources.ts";

/** All the models of a project. It keeps its identity while they, and the names of the packages, are unchanged. */
export interface ModelSet extends Stamped {
  readonly packageIndex: PackageIndex;
  /** In the order in which they are read. */
  readonly byPackage: ReadonlyMap<string, PackageModel>;
  readonly cycle: ModelOrder["cycle"];
  readonly types: TypeTable;
  /** A fingerprint of the names of packages and types, and of which type extends which: all that linking needs. */
  readonly hierarchyHash: string;
  /** What arises while each model is read, lints included. */
  readonly diagnostics: readonly (readonly Diagnostic[])[];
  /** The lints of types, and the places among them for the verifier's findings. */
  readonly typeLints: readonly (Diagnostic | CompositeType)[];
}

interface Resolved {
  readonly source: Source;
  readonly packageIndexKey: string;
  readonly dependencies: readonly PackageModel[];
  readonly model: PackageModel;
  readonly diagnostics: readonly Diagnostic[];
}

// A resolved model takes about this many times the space of its syntax.
const MODEL_OVERHEAD = 8;

export class Models {
  readonly packages: Memo<Resolved>;
  private readonly sets: Memo<ModelSet>;

  constructor(bytes: number) {
    this.packages = new Memo(bytes / 2, ({ source }) => MODEL_OVERHEAD * sizeOf(source));
    this.sets = new Memo(bytes / 2, ({ packageIndex }) =>
      [...packageIndex.models.values()].reduce((sum, source) => sum + MODEL_OVERHEAD * sizeOf(source), 0),
    );
  }

  resolve(packageIndex: PackageIndex, parser: Parser, { project }: CheckContext): ModelSet {
    const isValid = ({ packageIndex: known }: ModelSet): boolean =>
      known.key === packageIndex.key &&
      known.incomplete === packageIndex.incomplete &&
      areIdentical([...known.models.values()], [...packageIndex.models.values()]);
    return this.sets.recall(project, isValid, () => this.resolveAll(packageIndex, parser, project));
  }

  private resolveAll(packageIndex: PackageIndex, parser: Parser, project: string): ModelSet {
    const { ordered, cycle } = orderModels(packageIndex);
    const byPackage = new Map<string, PackageModel>();
    const diagnostics = ordered.map(({ name, source, dependencies: names }) => {
      const dependencies = names.flatMap((each) => byPackage.get(each) ?? []);
      // The advice in an error looks at every model, so a model with one is always resolved again.
      const isValid = (known: Resolved): boolean =>
        known.source === source &&
        known.packageIndexKey === packageIndex.key &&
        areIdentical(known.dependencies, dependencies) &&
        known.diagnostics.every(({ kind }) => kind !== "error");
      const resolved = this.packages.recall(`${project}\0${name}`, isValid, () => {
        const parseWithSeparators = parser.parseWithSeparators.bind(parser);
        const model = resolveModel(name, source, { packageIndex, dependencies, constantValue, parseWithSeparators });
        const found = model.events.flatMap((event) =>
          "span" in event ? [event] : lint((rule) => rule.construct?.(event)),
        );
        return { source, packageIndexKey: packageIndex.key, dependencies, model, diagnostics: found };
      });
      byPackage.set(name, resolved.model);
      return resolved.diagnostics;
    });

    const models = [...byPackage.values()];
    const declared = models.flatMap((model) => [...model.types.values()]);
    const relations = (type: NamedType): unknown[] => [
      type.qualifiedName,
      type.broken,
      type.kind === "record" && (type.parent?.qualifiedName ?? ""),
    ];
    return {
      stamp: Symbol(),
      packageIndex,
      byPackage,
      cycle,
      types: new Map(declared.map((type) => [type.qualifiedName, type])),
      hierarchyHash: contentHash([packageIndex.key, declared.map(relations)]),
      diagnostics,
      typeLints: lintTypes(models),
    };
  }
}
