import type { ExplanationsByCode } from "../explanation.ts";

export const TYPES = {
  "empty-enumeration": {
    explanation: "An enumeration needs at least one literal. Without one, a component of its type could have no value.",
    bad: "enum Size { }",
    good: "enum Size { small large }",
  },
  "invalid-tuple": {
    explanation:
      "This tuple breaks a rule about its fields. It has separators between all its fields or between none. " +
      "Optional fields need separators, come last, and cannot include the first field. A tuple cannot contain " +
      "itself, and one with separators cannot contain another with separators.",
    bad: `\
tuple Part {
  number Integer
  revision optional Integer
}`,
    good: `\
tuple Part {
  number Integer
  separator @
  revision optional Integer
}`,
  },
  "invalid-extension": {
    explanation:
      "This type cannot extend its parent in this way. No type can extend itself. An extension of a final type may " +
      "freeze components, but cannot add any.",
    bad: `\
final type Pump { rpm Integer }
final type Booster extends Pump { stages Integer }`,
    good: `\
type Pump { rpm Integer }
type Booster extends Pump { stages Integer }`,
  },
  "invalid-union": {
    explanation: "A union lists the record types that a reference may point to, and it may list each only once.",
    bad: `\
type Pump { rpm Integer }
type Valve { bore Integer }
type Inspection { subject [Pump, Valve, Pump] }`,
    good: `\
type Pump { rpm Integer }
type Valve { bore Integer }
type Inspection { subject [Pump, Valve] }`,
  },
  "frozen-component": {
    explanation:
      "A frozen component has one value for all objects of its type. Neither a record object nor an extension can " +
      "set it again. Delete the second value, or use a type that does not freeze the component.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
type Fixed_Pump extends Pump { freeze rpm = 900 }
//- site.trlc
package Pumps
Fixed_Pump Main { rpm = 900 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
type Fixed_Pump extends Pump { freeze rpm = 900 }
//- site.trlc
package Pumps
Fixed_Pump Main { }`,
  },
} satisfies ExplanationsByCode;
