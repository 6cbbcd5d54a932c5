import type { ExplanationsByCode } from "../explanation.ts";

export const CHECKS = {
  "type-mismatch": {
    explanation:
      "This expression has another type than its place needs. TRLC converts nothing by itself, so even an Integer " +
      "and a Decimal cannot be mixed. Write a value of the right type, or convert with Integer() or Decimal().",
    bad: `\
type Pump { flow Decimal }
checks Pump { flow > 0, "no flow" }`,
    good: `\
type Pump { flow Decimal }
checks Pump { flow > 0.0, "no flow" }`,
  },
  "invalid-call": {
    explanation:
      "This function is not called correctly. Write its plain name, and then all its arguments in brackets. The " +
      "message says how many it takes.",
    bad: `\
type Pump { serial String }
checks Pump { startswith(serial), "not the serial of a pump" }`,
    good: `\
type Pump { serial String }
checks Pump { startswith(serial, "P"), "not the serial of a pump" }`,
  },
  "invalid-pattern": {
    explanation:
      "The second argument of matches is not a regular expression that trlc can use. Patterns have the syntax of " +
      "Python. The message says what is wrong with this one.",
    bad: `\
type Pump { serial String }
checks Pump { matches(serial, "P[0-9+"), "not the serial of a pump" }`,
    good: `\
type Pump { serial String }
checks Pump { matches(serial, "P[0-9]+"), "not the serial of a pump" }`,
  },
  "invalid-constant": {
    explanation:
      "An exponent, and the pattern of matches, must be known without looking at any record object. They cannot " +
      "depend on a component, and an exponent cannot be negative.",
    bad: `\
type Pump { rpm Integer  stages Integer }
checks Pump { rpm ** stages < 9000000, "too fast" }`,
    good: `\
type Pump { rpm Integer  stages Integer }
checks Pump { rpm ** 2 < 9000000, "too fast" }`,
  },
  "multiline-message": {
    explanation:
      "The message of a check must fit on one line. Put longer advice into a second string, which is shown below " +
      "the message.",
    bad: `\
type Pump { rpm Integer }
checks Pump {
  rpm < 3000, '''too fast
  Fit a larger pump.'''
}`,
    good: `\
type Pump { rpm Integer }
checks Pump {
  rpm < 3000, "too fast", "Fit a larger pump."
}`,
  },
  "not-verified": {
    explanation:
      "The checks of this type depend on too many values for the verifier, which has left them out. They still run " +
      "on every record object, but nothing has shown that they can always be evaluated. Let the checks read fewer " +
      "values.",
    bad: `\
tuple A { a Integer  b Integer  c Integer  d Integer  e Integer  f Integer  g Integer }
tuple B { a A  b A  c A  d A  e A  f A  g A }
tuple C { a B  b B  c B  d B  e B  f B  g B }
tuple D { a C  b C  c C  d C  e C  f C  g C }
tuple E { a D  b D  c D  d D  e D  f D  g D }
tuple F { a E  b E  c E  d E  e E  f E  g E }
type Grid { left F  right F }
checks Grid { left == right, "the halves differ" }`,
    good: `\
tuple A { a Integer  b Integer  c Integer  d Integer  e Integer  f Integer  g Integer }
tuple B { a A  b A  c A  d A  e A  f A  g A }
tuple C { a B  b B  c B  d B  e B  f B  g B }
tuple D { a C  b C  c C  d C  e C  f C  g C }
tuple E { a D  b D  c D  d D  e D  f D  g D }
tuple F { a E  b E  c E  d E  e E  f E  g E }
type Grid { left F  right F }
checks Grid { left.a.a.a.a.a == right.a.a.a.a.a, "the halves differ" }`,
  },
} satisfies ExplanationsByCode;
