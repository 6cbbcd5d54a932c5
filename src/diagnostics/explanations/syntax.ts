import type { ExplanationsByCode } from "../explanation.ts";

export const SYNTAX = {
  "syntax-error": {
    explanation:
      "The text does not follow the grammar of TRLC. The message says what was expected at this place. The cause is " +
      "often a missing or extra symbol just before it.",
    bad: "type Pump { rpm: Integer }",
    good: "type Pump { rpm Integer }",
  },
  "invalid-character": {
    explanation:
      "This character is not part of TRLC. Names consist of ASCII letters, digits and underscores. Other characters " +
      "belong in strings and comments.",
    bad: "type Pump { price_in_€ Decimal }",
    good: "type Pump { price_in_euro Decimal }",
  },
  "invalid-number": {
    explanation:
      "This number is not written correctly. Its digits must suit its base: 0b starts a binary number and 0x a " +
      "hexadecimal one. An underscore may only stand between two digits.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 1__450 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 1_450 }`,
  },
  "invalid-string": {
    explanation:
      "This string is not closed. A string in double quotes must end on the line where it starts. Use triple quotes " +
      "for text of several lines.",
    bad: 'type Pump "Moves water. { rpm Integer }',
    good: 'type Pump "Moves water." { rpm Integer }',
  },
  "unclosed-comment": {
    explanation:
      "A comment that starts with /* must end with */. Until it does, the text after it is hidden. In a Markdown " +
      "file it must end on the same line.",
    bad: `\
/* The pumps of the cellar.
type Pump { rpm Integer }`,
    good: `\
/* The pumps of the cellar. */
type Pump { rpm Integer }`,
  },
  "misplaced-declaration": {
    explanation:
      "This declaration stands in the wrong file, or at the wrong place in its file. Types and checks belong in " +
      ".rsl files, and record objects in .trlc or .trlc.md files. Imports come directly after the package line.",
    bad: `\
//- model.rsl
package Pumps
// No types yet.
//- site.trlc
package Pumps
type Pump { rpm Integer }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "limit-exceeded": {
    explanation:
      "A number, a string, a nesting or a computation is larger than trlc accepts. The limits keep every run short, " +
      "and the message names the one that was reached. Use a smaller value or a simpler expression.",
    bad: `\
type Pump { rpm Integer }
checks Pump { rpm < 2 ** 100000, "too fast" }`,
    good: `\
type Pump { rpm Integer }
checks Pump { rpm < 2 ** 16, "too fast" }`,
  },
  "invalid-allow": {
    explanation:
      "This trlc-allow comment silences nothing. It needs the tag of one lint or verifier rule, a colon and a reason.",
    bad: `\
// trlc-allow abstract: other teams extend it
type Pump { rpm Integer }`,
    good: `\
// trlc-allow abstract_leaf_types: other teams extend it
abstract type Pump { rpm Integer }`,
  },
  "unused-allow": {
    explanation:
      "The rule that this trlc-allow comment names has run, and reports nothing here. Remove the comment, or move it " +
      "to the line of the diagnostic or the line above.",
    bad: `\
// trlc-allow abstract_leaf_types: other teams extend it
type Pump { rpm Integer }`,
    good: "type Pump { rpm Integer }",
  },
} satisfies ExplanationsByCode;
