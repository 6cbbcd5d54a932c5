// The model resolution phase turns each model into types and typed checks, and lints them.

import { constantValue } from "../../evaluate/constant.ts";
import { lint, lintTypes } from "../../lint/lint.ts";
import { simplifiedName } from "../../model/names.ts";
import { indexPackageNames, type PackageIndex, type PackageNames } from "../../model/package-index.ts";
import { contentHash } from "../../model/type-hashes.ts";
import type { PackageModel } from "../../model/model.ts";
import { resolveModel } from "../../model/resolve.ts";
import type { CompositeType, NamedType, TypeTable } from "../../model/types.ts";
import type { Parser } from "../../syntax/parser.ts";
import type { Diagnostic } from "../../diagnostics/diagnostic.ts";
import type { Source } from "../../syntax/source.ts";
import type { Cache } from "../cache/cache.ts";
import { adviceHash, scopeHash } from "../cache/hashes.ts";
import { memoize } from "../cache/memoize.ts";
import type { CacheRegistry } from "../cache/registry.ts";
import { type ModelOrder, orderModels } from "./model-order.ts";
import { type CheckContext, packageKey } from "../context.ts";
import { sizeOf } from "./sources.ts";

/** All the models of a project. It keeps its identity while they, and the names of the packages, are unchanged. */
export interface ModelSet {
  readonly packageIndex: PackageIndex;
  /** The models are in the order in which they are resolved. */
  readonly byPackage: ReadonlyMap<string, PackageModel>;
  readonly cycle: ModelOrder["cycle"];
  readonly types: TypeTable;
  /** The hash covers the names of the types and which type extends which, which is all that linking needs of them. */
  readonly hierarchyHash: string;
  /** The diagnostics of each model, lints included. */
  readonly diagnostics: readonly (readonly Diagnostic[])[];
  /** The lints of types. A type in this list marks where the verifier's diagnostics for that type belong. */
  readonly typeLints: readonly (Diagnostic | CompositeType)[];
}

/** What the preambles tell about a project's models. */
interface ProjectInputs extends Pick<PackageIndex, "models" | "incomplete"> {
  /** The names of all packages, in the order of their declaration. */
  readonly names: readonly string[];
}

interface ModelInputs {
  readonly source: Source;
  readonly packageIndex: PackageIndex;
  readonly dependencies: readonly PackageModel[];
}

interface ResolvedModel {
  readonly model: PackageModel;
  readonly diagnostics: readonly Diagnostic[];
}

// A resolved model takes about this many times the space of its syntax.
const MODEL_OVERHEAD = 8;

// The indexes of package names take about this many bytes for each package.
const PACKAGE_NAME_SIZE = 300;

export class Models {
  readonly #names: Cache<string, ProjectInputs, PackageNames>;
  readonly #sets: Cache<string, ProjectInputs, ModelSet>;
  readonly #models: Cache<string, ModelInputs, ResolvedModel>;

  constructor(caches: CacheRegistry) {
    this.#names = caches.bounded<ProjectInputs, PackageNames>({
      name: "packageNames",
      share: 0.005,
      sizeOf: ({ names }) => PACKAGE_NAME_SIZE * names.size,
      dependencies: { names: ({ names }) => names },
    });
    this.#sets = caches.bounded<ProjectInputs, ModelSet>({
      name: "modelSets",
      share: 0.05,
      sizeOf: ({ packageIndex }) =>
        [...packageIndex.models.values()].reduce((sum, source) => sum + MODEL_OVERHEAD * sizeOf(source), 0),
      dependencies: {
        names: ({ names }) => names,
        sources: ({ models }) => [...models.values()],
        incomplete: ({ incomplete }) => incomplete,
      },
    });
    this.#models = caches.bounded<ModelInputs, ResolvedModel>({
      name: "models",
      share: 0.05,
      sizeOf: ({ model }) => MODEL_OVERHEAD * sizeOf(model.source),
      dependencies: {
        source: ({ source }) => source,
        importedModels: ({ dependencies }) => dependencies,
        reachablePackages: ({ source, packageIndex }) => scopeHash(source, packageIndex),
        // No type, quantified variable or frozen reference may have the name of a top-level package, imported or not.
        clashingPackages: ({ source, packageIndex: { globals } }) =>
          simplifiedWordsOf(source)
            .filter((word) => globals.has(word))
            .map((word) => globals.get(word)?.name),
        allModels: ({ packageIndex }, { diagnostics }) =>
          diagnostics.some(({ kind }) => kind === "error") ? adviceHash(packageIndex) : null,
      },
    });
  }

  resolve(inputs: ProjectInputs, parser: Parser, context: CheckContext): ModelSet {
    const { project, revision } = context;
    return this.#sets.get(project, inputs, revision, () => {
      const names = this.#names.get(project, inputs, revision, () => indexPackageNames(inputs.names));
      return this.#resolveAll({ ...names, models: inputs.models, incomplete: inputs.incomplete }, parser, context);
    });
  }

  #resolveAll(packageIndex: PackageIndex, parser: Parser, context: CheckContext): ModelSet {
    const { ordered, cycle } = orderModels(packageIndex);
    const byPackage = new Map<string, PackageModel>();
    const diagnostics = ordered.map(({ name, source, dependencies: names }) => {
      const inputs = { source, packageIndex, dependencies: names.flatMap((each) => byPackage.get(each) ?? []) };
      const resolved = this.#models.get(packageKey(context, name), inputs, context.revision, () =>
        resolveAndLint(name, inputs, parser),
      );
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
      packageIndex,
      byPackage,
      cycle,
      types: new Map(declared.map((type) => [type.qualifiedName, type])),
      hierarchyHash: contentHash(declared.map(relations)),
      diagnostics,
      typeLints: lintTypes(models),
    };
  }
}

function resolveAndLint(
  name: string,
  { source, packageIndex, dependencies }: ModelInputs,
  parser: Parser,
): ResolvedModel {
  const parseWithSeparators = parser.parseWithSeparators.bind(parser);
  const model = resolveModel(name, source, { packageIndex, dependencies, constantValue, parseWithSeparators });
  const diagnostics = model.events.flatMap((event) =>
    "span" in event ? [event] : lint((rule) => rule.construct?.(event)),
  );
  return { model, diagnostics };
}

const simplifiedWordsOf = memoize(({ syntax }: Source) =>
  Array.from(new Set(syntax.nodes.text.match(/[a-z]\w*/gi)), simplifiedName),
);
