import type { ExplanationsByCode } from "../explanation.ts";

export const EVALUATION = {
  "failed-check": {
    explanation:
      "A record object does not satisfy a check of its type. The author of the model wrote the message, and chose " +
      "whether it is a warning or an error. Change the object, or the check if that is wrong.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
checks Pump { rpm < 3000, "too fast" }
//- site.trlc
package Pumps
Pump Main { rpm = 7000 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
checks Pump { rpm < 3000, "too fast" }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "null-value": {
    explanation:
      "A check uses an optional value that this record object does not set. Only == and != accept null. Guard the " +
      "use in the check, or set the value. With --verify, trlc finds such checks before any object runs into them.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
checks Pump { rpm > 0, "the pump must turn" }
//- site.trlc
package Pumps
Pump Main { }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
checks Pump { rpm != null implies rpm > 0, "the pump must turn" }
//- site.trlc
package Pumps
Pump Main { }`,
  },
  "division-by-zero": {
    explanation:
      "A check divides by a value that is zero for this record object. Guard the division in the check, or change " +
      "the value. With --verify, trlc finds such checks before any object runs into them.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
checks Pump { 60000 / rpm < 100, "too slow" }
//- site.trlc
package Pumps
Pump Main { rpm = 0 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
checks Pump { rpm != 0 implies 60000 / rpm < 100, "too slow" }
//- site.trlc
package Pumps
Pump Main { rpm = 0 }`,
  },
  "index-out-of-range": {
    explanation:
      "A check reads an element that the array of this record object does not have. The first element has the index " +
      "0. Guard the index with len. With --verify, trlc finds such checks before any object runs into them.",
    bad: `\
//- model.rsl
package Pumps
type Pump { speeds Integer [1 .. 3] }
checks Pump { speeds[1] > 1000, "too slow" }
//- site.trlc
package Pumps
Pump Main { speeds = [900] }`,
    good: `\
//- model.rsl
package Pumps
type Pump { speeds Integer [1 .. 3] }
checks Pump { len(speeds) > 1 implies speeds[1] > 1000, "too slow" }
//- site.trlc
package Pumps
Pump Main { speeds = [900] }`,
  },
  "unchecked-object": {
    explanation:
      "The checks of this record object cannot all be run, because its type, or an object that they read, has an " +
      "error. It appears where that error itself is not reported: under a baseline, or when trlc check is given " +
      "other files. Mend the error that it points to.",
    bad: `\
//- model.rsl
package Pumps
type Tank { litres Integer }
type Pump { fills Tank }
checks Pump { fills.litres > 10, "the tank is too small" }
//- site.trlc
package Pumps
Pump Main { fills = Buffer }
//- tanks.trlc
package Pumps
Tank Buffer { }`,
    good: `\
//- model.rsl
package Pumps
type Tank { litres Integer }
type Pump { fills Tank }
checks Pump { fills.litres > 10, "the tank is too small" }
//- site.trlc
package Pumps
Pump Main { fills = Buffer }
//- tanks.trlc
package Pumps
Tank Buffer { litres = 200 }`,
  },
} satisfies ExplanationsByCode;
