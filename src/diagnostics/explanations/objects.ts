import type { ExplanationsByCode } from "../explanation.ts";

export const OBJECTS = {
  "duplicate-object": {
    explanation:
      "Two record objects of one package cannot have the same name, even in different files or sections. Names that " +
      "differ only in letter case or underscores count as the same. Rename one of them.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }
Pump Main { rpm = 1450 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }
Pump Spare { rpm = 1450 }`,
  },
  "abstract-type": {
    explanation:
      "An abstract type exists only to be extended, so no record object can have it as its own type. Use one of its " +
      "extensions.",
    bad: `\
//- model.rsl
package Pumps
abstract type Device { }
type Pump extends Device { }
//- site.trlc
package Pumps
Device Main { }`,
    good: `\
//- model.rsl
package Pumps
abstract type Device { }
type Pump extends Device { }
//- site.trlc
package Pumps
Pump Main { }`,
  },
  "unknown-component": {
    explanation:
      "The type has no component or tuple field of this name. Correct the spelling, or add the component to the " +
      "type in the model.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
//- site.trlc
package Pumps
Pump Main { speed = 900 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm optional Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "duplicate-component": {
    explanation:
      "A record object can set each component only once. Delete one of the values. A component that needs several " +
      "values must be declared as an array.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900  rpm = 1450 }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "missing-component": {
    explanation:
      "A record object must set every component of its type that is neither optional nor frozen, inherited ones " +
      "included. Give it a value, or declare it optional in the model.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "invalid-value": {
    explanation:
      "This value does not have the form that the type of its component needs. A string needs quotes, a Decimal a " +
      "point, an array square brackets, and a literal the name of its enumeration before it.",
    bad: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = "900" }`,
    good: `\
//- model.rsl
package Pumps
type Pump { rpm Integer }
//- site.trlc
package Pumps
Pump Main { rpm = 900 }`,
  },
  "unknown-literal": {
    explanation: "The enumeration has no literal of this name. Use one of its literals, or add this one to the model.",
    bad: `\
//- model.rsl
package Pumps
enum Size { small large }
type Pump { size Size }
//- site.trlc
package Pumps
Pump Main { size = Size.big }`,
    good: `\
//- model.rsl
package Pumps
enum Size { small large }
type Pump { size Size }
//- site.trlc
package Pumps
Pump Main { size = Size.large }`,
  },
  "array-length": {
    explanation:
      "This array has fewer or more elements than its component allows. The bounds stand after the type in the " +
      "model, and both are inclusive.",
    bad: `\
//- model.rsl
package Pumps
type Pump { speeds Integer [1 .. 2] }
//- site.trlc
package Pumps
Pump Main { speeds = [900, 1450, 2900] }`,
    good: `\
//- model.rsl
package Pumps
type Pump { speeds Integer [1 .. 2] }
//- site.trlc
package Pumps
Pump Main { speeds = [900, 1450] }`,
  },
  "invalid-markup": {
    explanation:
      "In a Markup_String, [[ and ]] enclose the names of record objects, separated by commas. The brackets must " +
      "come in pairs, cannot be nested, and can hold nothing else.",
    bad: `\
//- model.rsl
package Pumps
type Pump { note optional Markup_String }
//- site.trlc
package Pumps
Pump Main { }
Pump Spare { note = "Stands in for [[Main" }`,
    good: `\
//- model.rsl
package Pumps
type Pump { note optional Markup_String }
//- site.trlc
package Pumps
Pump Main { }
Pump Spare { note = "Stands in for [[Main]]" }`,
  },
  "unknown-object": {
    explanation:
      "This reference names a record object that does not exist. It may be misspelt, renamed, or in a file that is " +
      "not checked. An object of another package needs that package before its name.",
    bad: `\
//- model.rsl
package Pumps
type Pump { spare optional Pump }
//- site.trlc
package Pumps
Pump Main { spare = Backup }
Pump Reserve { }`,
    good: `\
//- model.rsl
package Pumps
type Pump { spare optional Pump }
//- site.trlc
package Pumps
Pump Main { spare = Reserve }
Pump Reserve { }`,
  },
  "wrong-object-type": {
    explanation:
      "This reference names a record object of the wrong type. The object must have the type that the component " +
      "asks for, or an extension of it.",
    bad: `\
//- model.rsl
package Pumps
type Pump { spare optional Pump }
type Valve { }
//- site.trlc
package Pumps
Valve Outlet { }
Pump Reserve { }
Pump Main { spare = Outlet }`,
    good: `\
//- model.rsl
package Pumps
type Pump { spare optional Pump }
type Valve { }
//- site.trlc
package Pumps
Valve Outlet { }
Pump Reserve { }
Pump Main { spare = Reserve }`,
  },
} satisfies ExplanationsByCode;
