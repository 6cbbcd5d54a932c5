/** No object can fail the check in line 7, and Z3 works on the proof until it is stopped. */
export const SLOW_MODEL = String.raw`package Slow
type Req { text String }
checks Req {
  matches(text, "(?s).*\bshall\b"), fatal "needs shall"
  not matches(text, "(?s).*\bshall\b.*\bshall\b"), fatal "one shall only"
  len(text) in 200 .. 290, fatal "length"
  not matches(text, "(?s).*\bshall\b.{30}\bshall\b"), "near each other"
}
`;
