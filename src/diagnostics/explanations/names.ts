import type { ExplanationsByCode } from "../explanation.ts";

export const NAMES = {
  "missing-package": {
    explanation: "Every file must begin by naming its package. In a .trlc.md file, the first heading does that.",
    bad: `\
//- model.rsl
type Pump { rpm Integer }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }`,
  },
  "duplicate-package": {
    explanation:
      "Only one .rsl file may declare a package. Merge the two files, or rename one package. If the files belong to " +
      "independent projects, give each a [[project]] in trlc.toml.",
    bad: `\
//- pumps.rsl
package Plant
type Pump { rpm Integer }
//- valves.rsl
package Plant
type Valve { bore Integer }`,
    good: `\
//- pumps.rsl
package Plant
type Pump { rpm Integer }
//- valves.rsl
package Valves
type Valve { bore Integer }`,
  },
  "unknown-package": {
    explanation:
      "No checked file declares a package of this name. Correct the spelling, or add the folder that holds the " +
      "package to the paths or with -I.",
    bad: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
import Unit
type Pump { size Unit.Size }`,
    good: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
import Units
type Pump { size Units.Size }`,
  },
  "missing-import": {
    explanation:
      "A file can use another package only if it imports it. An import counts for its own file alone, and not for " +
      "the other files of the package.",
    bad: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
type Pump { size Units.Size }`,
    good: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
import Units
type Pump { size Units.Size }`,
  },
  "self-import": {
    explanation:
      "A file cannot import its own package. The names of that package are visible already, so delete the import.",
    bad: `\
//- model.rsl
package Pumps
import Pumps
type Pump { rpm Integer }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }`,
  },
  "duplicate-import": {
    explanation: "This file imports the same package twice. Delete one of the imports.",
    bad: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
import Units
import Units
type Pump { size Units.Size }`,
    good: `\
//- units.rsl
package Units
enum Size { small large }
//- pumps.rsl
package Pumps
import Units
type Pump { size Units.Size }`,
  },
  "import-cycle": {
    explanation:
      "Models cannot depend on each other in a circle. A sub-package depends on its parent even without an import. " +
      "Move the types that need each other into one package, or drop one direction.",
    bad: `\
//- pumps.rsl
package Pumps
import Valves
type Pump { outlet Valves.Valve }
//- valves.rsl
package Valves
import Pumps
type Valve { source Pumps.Pump }`,
    good: `\
//- pumps.rsl
package Pumps
import Valves
type Pump { outlet Valves.Valve }
//- valves.rsl
package Valves
type Valve { bore Integer }`,
  },
  "duplicate-name": {
    explanation:
      "This name is already taken by another declaration that is visible here. Names that differ only in letter " +
      "case or underscores count as the same. Rename one of the two.",
    bad: `\
type Pump {
  rpm Integer
  rpm Integer
}`,
    good: `\
type Pump {
  rpm Integer
  max_rpm Integer
}`,
  },
  "unknown-name": {
    explanation:
      "Nothing of this name is visible here. Correct the spelling, or declare it. A name from another package needs " +
      "that package before it, as in Units.Size.",
    bad: "type Pump { rpm Int }",
    good: "type Pump { rpm Integer }",
  },
  "wrong-kind-of-name": {
    explanation:
      "The name exists, but it names another kind of thing than is needed here. For example, only a record type can " +
      "be extended, and a reference must name a record object.",
    bad: `\
enum Size { small large }
type Device { size Size }
type Pump extends Size { }`,
    good: `\
enum Size { small large }
type Device { size Size }
type Pump extends Device { }`,
  },
  "used-before-declaration": {
    explanation:
      "This type is used above its declaration. An enumeration or a tuple must come before its first use, and a " +
      "record type before its extensions and checks. Move the declaration up.",
    bad: `\
type Pump { size Size }
enum Size { small large }`,
    good: `\
enum Size { small large }
type Pump { size Size }`,
  },
} satisfies ExplanationsByCode;
