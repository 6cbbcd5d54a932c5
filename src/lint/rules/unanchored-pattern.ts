import { replacement } from "../../diagnostics/diagnostic.ts";
import type { Expression, Matches } from "../../model/expression.ts";
import { operandsOf } from "../../model/expression.ts";
import { spanAt } from "../../model/place.ts";
import { type Meaning, possibleMeanings, respell, surprisesOf } from "../../pattern/anchoring.ts";
import { stringValue } from "../../syntax/literals.ts";
import type { Rule, RuleDiagnostic } from "../rule.ts";

/** These forms are shown for a pattern that is not a single string, and so cannot be rewritten. */
const FORMS: Readonly<Record<Meaning, string>> = {
  contains: '"(?s).*(?:PATTERN)"',
  "starts with": '"^(?:PATTERN)"',
  "ends with": '"(?s).*(?:PATTERN)$"',
  is: '"^(?:PATTERN)$"',
};

export const unanchoredPattern: Rule = {
  tag: "unanchored_pattern",
  explanation:
    "matches looks for its pattern only at the start of the text, and ignores whatever follows. Say what is meant: " +
    '"(?s).*shall" if the text contains the word, "^shall" if it starts with it, "^shall$" if it is nothing else.',
  bad: 'type Part { code String }\nchecks Part { matches(code, "[A-Z]{3}"), "not three capitals" }',
  good: 'type Part { code String }\nchecks Part { matches(code, "^[A-Z]{3}$"), "not three capitals" }',
  offByDefault: true,

  *type(type) {
    if (type.kind !== "record" && type.kind !== "tuple") return;
    for (const call of type.checks.flatMap(({ condition }) => matchesIn(condition))) {
      const meanings = possibleMeanings(call.pattern);
      if (meanings.length > 0) yield describe(call, meanings);
    }
  },
};

function matchesIn(expression: Expression): Matches[] {
  const inner = operandsOf(expression).flatMap(matchesIn);
  return expression.kind === "matches" ? [...inner, expression] : inner;
}

function describe({ argument, pattern }: Matches, meanings: readonly Meaning[]): RuleDiagnostic {
  const at = spanAt(argument.at);
  const source = argument.kind === "literal" && typeof argument.value === "string" ? argument.value : null;
  const offers = meanings.map((meaning) => {
    const spelling = source === null ? null : respell(source, pattern, meaning);
    return { meaning, token: spelling === null ? undefined : tokenOf(spelling) };
  });
  const { accepted, refused } = surprisesOf(pattern);
  const details = [
    ...(accepted === undefined ? [] : [`it matches ${JSON.stringify(accepted)}`]),
    ...(refused === undefined ? [] : [`it does not match ${JSON.stringify(refused)}`]),
    ...offers.map(({ meaning, token = FORMS[meaning] }) => `for "${meaning}", write ${token}`),
  ];
  return {
    at,
    message: meanings.includes("contains")
      ? "this pattern is matched only at the start of the text, and anything may follow"
      : "this pattern is matched only at the start of the text",
    details: details.join("\n"),
    // Each fix guesses at the intent, so none is marked as safe.
    fixes: offers.flatMap(({ meaning, token }) =>
      token === undefined ? [] : [replacement(at, token, `Change to ${token} ("${meaning}")`)],
    ),
  };
}

/** Writes a string as TRLC, if some kind of quotes can hold it. */
function tokenOf(text: string): string | undefined {
  const isOneLine = !text.includes("\n") && !text.endsWith("\\");
  const tokens = [
    ...(isOneLine ? [`"${text.replaceAll('"', '\\"')}"`] : []),
    ...(text.includes("'''") ? [] : [`'''${text}${text.endsWith("'") ? " " : ""}'''`]),
  ];
  return tokens.find((token) => stringValue(token) === text);
}
