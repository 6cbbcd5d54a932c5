import type { ExplanationsByCode } from "../explanation.ts";

export const FILES = {
  "invalid-configuration": {
    explanation:
      "The settings cannot be used, so nothing was checked. Usually trlc.toml has an unknown key, a value of the " +
      "wrong type, or a path that does not exist. At the start of a run, trlc prints the cause and exits with " +
      "status 2. If it happens while trlc watch runs, programs that read its reports get this code.",
    bad: `\
//- trlc.toml
verfy = true
//- model.rsl
package Pumps`,
    good: `\
//- trlc.toml
verify = true
//- model.rsl
package Pumps`,
  },
  "unreadable-file": {
    explanation:
      "The file cannot be read as UTF-8 text. It may have another encoding, be binary or larger than 32 MiB, or " +
      "lack read permission. In the example, Git LFS has left a pointer in place of the file, which git lfs pull " +
      "repairs.",
    bad: `\
//- model.rsl
version https://git-lfs.github.com/spec/v1
oid sha256:0123456789abcdef0123456789abcdef0123456789abcdef0123456789abcdef
size 40`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }`,
  },
  "merge-conflict": {
    explanation:
      "The file still holds the markers that git writes when it cannot merge two changes. Keep the text that you " +
      "want, and delete the markers.",
    bad: "type Pump {\n<<<<<<< HEAD\n  rpm Integer\n=======\n  rpm Decimal\n>>>>>>> topic\n}",
    good: `\
type Pump {
  rpm Decimal
}`,
  },
} satisfies ExplanationsByCode;
