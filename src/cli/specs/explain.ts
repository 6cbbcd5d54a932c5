import { LANGUAGE_CODES, RULE_TAGS } from "../../diagnostics/codes.ts";
import type { CommandSpec } from "../spec.ts";

export const EXPLAIN = {
  name: "explain",
  summary: "Explain a diagnostic's code",
  flags: [],
  operands: { kind: "words", most: 1, suggestions: [...LANGUAGE_CODES, ...RULE_TAGS] },
  help: `\
Usage: trlc explain [CODE]
Say what the code of a diagnostic means, with a bad and a good example.
Without CODE, list all codes.
`,
} as const satisfies CommandSpec;
