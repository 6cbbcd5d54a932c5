import { formatter } from "../format/fuzz.ts";
import { compareBothWays } from "../markdown/both-ways.ts";
import { tryDamage } from "../markdown/damage.ts";
import { allow } from "./allow.ts";
import { baseline } from "./baseline.ts";
import { diskCache } from "./disk-cache.ts";
import { globs } from "./globs.ts";
import { type Target, TARGETS } from "./targets.ts";

/** One input is a project in either layout, and ten damaged versions of it. */
const markdown: Target = (random) =>
  Promise.resolve(async () => {
    const seed = random.integer(0, 2 ** 30);
    await compareBothWays(seed);
    await tryDamage(seed);
  });

export const ALL_TARGETS = { ...TARGETS, formatter, baseline, allow, globs, diskCache, markdown };
