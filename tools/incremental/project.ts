// A small project in which every way for one file to depend on another occurs at least once.

export const START: Readonly<Record<string, string>> = {
  "base.rsl": `package Base
enum Level { low mid high }
tuple Range { from Integer  to Integer }
tuple Ticket { id Integer separator @ rev optional Integer }
tuple Budget { span Range  share Decimal }
checks Range {
  from <= to, error "empty range", to
  6 / (to - 3) < 9, warning "steep"
}
checks Ticket { id > 1, fatal "no such ticket" }
abstract type Item {
  text Markup_String
  level Level
  weight optional Integer
}
checks Item {
  len(text) > 2, warning "short", text
  weight != null implies 8 / weight >= 1, "heavy", weight
}
type Note { text String  weight optional Integer }
`,
  "car.rsl": `package Car
import Base
type Goal extends Base.Item {
  parts optional Part [1 .. 3]
  budget optional Base.Budget
}
type Part extends Base.Item {
  goal optional Goal
  tickets optional Base.Ticket [0 .. *]
  about optional [Goal, Base.Note]
}
final type Spare extends Part {
  freeze level = Base.Level.low
  freeze weight = 2
  freeze goal = Car.Stop
}
checks Goal {
  parts != null implies (forall p in parts => p.level != Base.Level.high), warning "risky part"
}
checks Part {
  goal != null, fatal "no goal"
  goal.weight != null implies 4 / goal.weight > 0, "light goal", goal
}
checks Part {
  about != null implies about.weight != 5, warning "odd topic"
  tickets != null implies tickets[0].id < 7, warning "late ticket"
}
`,
  "car/wheel.rsl": `package Car.Wheel
import Car
tuple Link { target Car.Part separator v rev optional Integer }
type Tyre { link Link  grip Decimal }
checks Tyre { link.target.weight == null or grip > 0.5, "slippery", grip }
type Rim { part Car.Part }
checks Rim { part.about != null implies part.about.weight != 2, warning "read through two packages" }
`,
  "goals.trlc": `package Car
import Base
section "Goals" {
  Goal Stop {
    text = "stops, see [[Disc]]"
    level = Base.Level.mid
    weight = 4
    parts = [Disc, Pad]
  }
  Goal Steer {
    text = '''turns
      on request'''
    level = Base.Level.low
    budget = ((1, 5), 0.5)
  }
}
`,
  "parts.trlc": `package Car
import Base
import Notes
Part Disc {
  text = "round"
  level = Base.Level.mid
  goal = Stop
  tickets = [2@1, 4]
}
Part Pad {
  text = "flat"
  level = Base.Level.low
  weight = 2
  goal = Steer
  about = Notes.Memo
}
Spare Shim { text = "thin" }
`,
  "car/tyres.trlc": `package Car.Wheel
import Car.*
Tyre Front { link = Car.Disc v 1  grip = 0.9 }
Tyre Rear { link = Car.Shim  grip = 0.7 }
`,
  "rims.trlc": `package Rims
import Car
import Car.Wheel

Car.Wheel.Rim Alloy {
  part = Car.Pad
}
`,
  "brakes.trlc.md": `# Car
import Base.*
import Notes.*
## Brakes
### Hold
| Property | Value |
|---|---|
| level | Base.Level.mid |
| type | Goal |
| parts | Lever<br>Disc |
| weight | 2 |
budget = ((1, 5), 0.5)
#### text
holds on a slope,
see [[Lever]]
### Lever
| Property | Value |
|---|---|
| type | Car.Part |
| text | "pulls" \\| [[Stop]] |
| level | Base.Level.low |
| goal | Hold |
| tickets | 2@1, 9 |
| about | Notes.Aside |
<hr>
Spare Clip { text = "bent" }
`,
  "asides.trlc.md": `# Notes
import Base
### Aside
| Property | Value |
|---|---|
| type | Note |
| text | "so" |
| weight | -5 |
`,
  "notes.trlc": `package Notes
import Base
Base.Note Memo { text = "hello" weight = 1 }
Base.Note Draft { text = "" }
`,
};

/** Files that come and go. Each changes what names mean in files that do not import it. */
export const EXTRAS: Readonly<Record<string, string>> = {
  "disc.trlc": "package Disc\n",
  "level.rsl": "package Level\n",
  "car/stop.trlc": "package Car.Stop\n",
  "car/goal.rsl": "package Car.Goal\n",
  "base/units.rsl": "package Base.Units\nenum Unit { m s }\n",
  "aaa.trlc": 'package Car\nimport Base\nBase.Note Pad { text = "first" }\n',
  "more.trlc": 'package Notes\nimport Base\nBase.Note Stop { text = "same name" }\n',
  "notes.rsl": "package Notes\ntype Draft_2 { }\n",
  "old.check": "package Car\n",
};

/** Words of one group can stand for each other, and mostly give a project that still parses. */
export const ALTERNATIVES: readonly (readonly string[])[] = [
  ["0", "1", "2", "3", "4", "5", "9"],
  ["low", "mid", "high"],
  ["Stop", "Steer", "Disc", "Pad", "Shim", "Memo", "Draft", "Note"],
  ["Goal", "Part", "Spare"],
  ["warning", "error", "fatal"],
  ["<", "<=", ">", ">=", "==", "!="],
  ["implies", "and", "or"],
  ["optional", ""],
  ["Integer", "Decimal"],
  ["String", "Markup_String"],
  ["abstract", "final", ""],
  ["from", "to"],
  ["Base", "Base.*", "Notes", "Car", "Car.*"],
];
