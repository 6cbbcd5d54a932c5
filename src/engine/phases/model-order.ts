import type { PackageIndex } from "../../model/package-index.ts";
import { parentPackage } from "../../model/names.ts";
import { isVisible } from "../../model/scope.ts";
import type { Source } from "../../syntax/source.ts";

export interface OrderedModel {
  readonly name: string;
  readonly source: Source;
  readonly dependencies: readonly string[];
}

export interface ModelOrder {
  /** The models come in waves. Each wave holds those whose dependencies are in earlier waves, sorted by name. */
  readonly ordered: readonly OrderedModel[];
  /** If some models cannot be ordered, this is the first of them by name, and a cycle that it is in or depends on. */
  readonly cycle: { readonly first: string; readonly path: readonly string[] } | null;
}

export function orderModels({ models }: PackageIndex): ModelOrder {
  const names = [...models.keys()].sort();
  let waiting = names.flatMap((name): OrderedModel[] => {
    const source = models.get(name);
    return source === undefined ? [] : [{ name, source, dependencies: dependenciesOf(name, source, models) }];
  });
  const ordered: OrderedModel[] = [];
  const done = new Set<string>();
  for (;;) {
    const wave = waiting.filter(({ dependencies }) => dependencies.every((name) => done.has(name)));
    if (wave.length === 0) return { ordered, cycle: cycleAmong(waiting) };
    for (const model of wave) {
      ordered.push(model);
      done.add(model.name);
    }
    waiting = waiting.filter(({ name }) => !done.has(name));
  }
}

function dependenciesOf(name: string, { syntax: { preamble } }: Source, models: PackageIndex["models"]): string[] {
  const { imports } = preamble;
  const candidates = imports.some(({ wildcard }) => wildcard)
    ? [...models.keys()]
    : imports.map((clause) => clause.name);
  const visible = candidates.filter((other) => isVisible({ package: name, preamble, isModel: true }, other));
  return [...new Set([...visible, parentPackage(name) ?? name])]
    .filter((other) => other !== name && models.has(other))
    .sort();
}

function cycleAmong(stuck: readonly OrderedModel[]): ModelOrder["cycle"] {
  const [first] = stuck;
  if (first === undefined) return null;
  const byName = new Map(stuck.map((model) => [model.name, model]));
  const walked = new Set<string>();
  let name = first.name;
  while (!walked.has(name)) {
    walked.add(name);
    name = byName.get(name)?.dependencies.find((other) => byName.has(other)) ?? name;
  }
  const path = [...walked];
  return { first: first.name, path: [...path.slice(path.indexOf(name)), name] };
}
