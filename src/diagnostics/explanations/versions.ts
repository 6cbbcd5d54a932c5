import type { ExplanationsByCode } from "../explanation.ts";

const SETUP = `\
//- trlc.toml
[versions]
component = "version"
//- model.rsl
package Pumps
type Req { text String  version Integer }`;

const LINKED = `${SETUP}
tuple Link { item Req separator @ version Integer }
type Test { verifies Link }
//- site.trlc
package Pumps
Req Speed { text = "At most 900 rpm."  version = 2 }`;

const EDITED = `${SETUP}
//- site.trlc
package Pumps
// HEAD has "At most 800 rpm." and version 1.`;

export const VERSIONS = {
  "version-not-raised": {
    explanation:
      "The values of this record object changed, and its version did not rise. It is compared with HEAD, or with " +
      "the merge base of since or --since. The components in ignore, and the versions in its links, may change " +
      "freely. The rule is on only with a [versions] table in trlc.toml, and no baseline holds it.",
    bad: `${EDITED}\nReq Speed { text = "At most 900 rpm."  version = 1 }`,
    good: `${EDITED}\nReq Speed { text = "At most 900 rpm."  version = 2 }`,
  },
  "stale-link": {
    explanation:
      "This link names another version than its target has. The target has changed, so review the object that " +
      "links to it before you change the number. The rule is on only with a [versions] table in trlc.toml.",
    bad: `${LINKED}\nTest Overspeed { verifies = Speed@1 }`,
    good: `${LINKED}\nTest Overspeed { verifies = Speed@2 }`,
  },
} satisfies ExplanationsByCode;
