// Stages 3 to 5: resolving and linting the models.

import { constantValue } from "../evaluate/constant.ts";
import { lint, lintTypes } from "../lint/lint.ts";
import type { Catalogue } from "../model/catalogue.ts";
import { fingerprint } from "../model/fingerprints.ts";
import type { PackageModel } from "../model/model.ts";
import { resolveModel } from "../model/resolve.ts";
import type { CompositeType, NamedType, TypeTable } from "../model/types.ts";
import type { Parser } from "../syntax/parser.ts";
import type { Problem, Source } from "../syntax/problem.ts";
import { areIdentical, Memo, type Stamped } from "./memo.ts";
import { type ModelOrder, orderModels } from "./model-order.ts";
import type { Run } from "./run.ts";
import { sizeOf } from "./sources.ts";

/** All the models of a project. It keeps its identity while they, and the names of the packages, are unchanged. */
export interface ModelSet extends Stamped {
  readonly catalogue: Catalogue;
  /** In the order in which they are read. */
  readonly byPackage: ReadonlyMap<string, PackageModel>;
  readonly cycle: ModelOrder["cycle"];
  readonly types: TypeTable;
  /** A fingerprint of the names of packages and types, and of which type extends which: all that linking needs. */
  readonly outline: string;
  /** What arises while each model is read, lints included. */
  readonly problems: readonly (readonly Problem[])[];
  /** The lints of types, and the places among them for the verifier's findings. */
  readonly typeLints: readonly (Problem | CompositeType)[];
}

interface Resolved {
  readonly source: Source;
  readonly catalogueKey: string;
  readonly dependencies: readonly PackageModel[];
  readonly model: PackageModel;
  readonly problems: readonly Problem[];
}

// A resolved model takes about this many times the space of its syntax.
const MODEL_OVERHEAD = 8;

export class Models {
  readonly packages: Memo<Resolved>;
  private readonly sets: Memo<ModelSet>;

  constructor(bytes: number) {
    this.packages = new Memo(bytes / 2, ({ source }) => MODEL_OVERHEAD * sizeOf(source));
    this.sets = new Memo(bytes / 2, ({ catalogue }) =>
      [...catalogue.models.values()].reduce((sum, source) => sum + MODEL_OVERHEAD * sizeOf(source), 0),
    );
  }

  resolve(catalogue: Catalogue, parser: Parser, { project }: Run): ModelSet {
    const isValid = ({ catalogue: known }: ModelSet): boolean =>
      known.key === catalogue.key &&
      known.incomplete === catalogue.incomplete &&
      areIdentical([...known.models.values()], [...catalogue.models.values()]);
    return this.sets.recall(project, isValid, () => this.resolveAll(catalogue, parser, project));
  }

  private resolveAll(catalogue: Catalogue, parser: Parser, project: string): ModelSet {
    const { ordered, cycle } = orderModels(catalogue);
    const byPackage = new Map<string, PackageModel>();
    const problems = ordered.map(({ name, source, dependencies: names }) => {
      const dependencies = names.flatMap((each) => byPackage.get(each) ?? []);
      // The advice in an error looks at every model, so a model with one is always resolved again.
      const isValid = (known: Resolved): boolean =>
        known.source === source &&
        known.catalogueKey === catalogue.key &&
        areIdentical(known.dependencies, dependencies) &&
        known.problems.every(({ kind }) => kind !== "error");
      const resolved = this.packages.recall(`${project}\0${name}`, isValid, () => {
        const parseWithSeparators = parser.parseWithSeparators.bind(parser);
        const model = resolveModel(name, source, { catalogue, dependencies, constantValue, parseWithSeparators });
        const found = model.events.flatMap((event) =>
          "span" in event ? [event] : lint((rule) => rule.sighting?.(event)),
        );
        return { source, catalogueKey: catalogue.key, dependencies, model, problems: found };
      });
      byPackage.set(name, resolved.model);
      return resolved.problems;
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
      catalogue,
      byPackage,
      cycle,
      types: new Map(declared.map((type) => [type.qualifiedName, type])),
      outline: fingerprint([catalogue.key, declared.map(relations)]),
      problems,
      typeLints: lintTypes(models),
    };
  }
}
