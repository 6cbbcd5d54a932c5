import { spanAt } from "../../model/place.ts";
import { typeName } from "../../model/types.ts";
import type { Rule } from "../rule.ts";

export const weirdArrayTypes: Rule = {
  tag: "weird_array_types",
  explanation: "An array of at most one element is a plain or an optional component, with more to write.",
  bad: "type Sensor { backup String [0 .. 1] }",
  good: "type Sensor { backup optional String }",

  *type(type) {
    if (type.kind !== "array" || type.upper !== 1n) return;
    const [at, element] = [spanAt(type.at), typeName(type.element)];
    if (type.lower === 1n) {
      yield {
        at,
        message: "array of fixed size 1 should not be an array",
        details: `Drop the bounds, and keep ${element}.`,
      };
    } else if (type.lower === 0n) {
      const details = `Write 'optional ${element}' without bounds, and leave the component out where it has no value.`;
      yield { at, message: `consider making this array an optional ${element}`, details };
    }
  },
};
