import type { Random } from "../../random.ts";
import type { Named, Package } from "./project.ts";

/** Spells the names in one file, and from those it was asked for works out the file's preamble. */
export class Scope {
  readonly home: Package;
  readonly #used = new Set<Package>();
  readonly #random: Random;

  constructor(random: Random, home: Package) {
    this.#random = random;
    this.home = home;
  }

  name(named: Named): string {
    if (named.package !== this.home) this.#used.add(named.package);
    else if (this.#random.chance(0.9)) return named.name;
    return `${named.package.name}.${named.name}`;
  }

  /** What to import, given the packages that the file may depend on. Some of it is needless, for the lints to find. */
  imports(all: readonly Package[], allowed: readonly Package[]): string[] {
    const { home } = this;
    const random = this.#random;
    const others = allowed.filter((other) => other !== home);
    const needless = others.length > 0 && random.chance(0.1) ? [random.pick(others)] : [];
    const imports = [...this.#used, ...needless].map(({ name }) => {
      const root = name.split(".").slice(0, random.integer(1, 3)).join(".");
      const covered = all.filter((other) => `${other.name}.`.startsWith(`${root}.`));
      return random.chance(0.2) && covered.every((other) => allowed.includes(other)) ? `${root}.*` : name;
    });
    // The reference credits a use to one of two overlapping wildcards by chance.
    const isInsideWildcard = (name: string): boolean =>
      imports.some((other) => other !== name && other.endsWith("*") && name.startsWith(other.slice(0, -1)));
    return random.shuffled([...new Set(imports)].filter((name) => !name.endsWith("*") || !isInsideWildcard(name)));
  }
}
