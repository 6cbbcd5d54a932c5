import type { Call, Matches } from "../model/expression.ts";
import { compilePattern } from "../pattern/match.ts";
import { type Evaluate, RunTimeError, spendOn } from "./frame.ts";
import { toDecimal, toInteger } from "./numbers.ts";
import { type Compiler, operand } from "./operands.ts";

export function compileCall(compiler: Compiler, { name, args, at }: Call): Evaluate {
  const [first, second = first] = args;
  switch (name) {
    case "len": {
      const sequence = operand(compiler, first, "sequence");
      return (frame) => {
        const value = sequence(frame);
        return BigInt(typeof value === "string" ? codePointCount(spendOn(frame, value, at)) : value.values.length);
      };
    }
    case "startswith":
    case "endswith": {
      const [whole, part] = [operand(compiler, first, "string"), operand(compiler, second, "string")];
      return name === "startswith"
        ? (frame) => whole(frame).startsWith(spendOn(frame, part(frame), at))
        : (frame) => whole(frame).endsWith(spendOn(frame, part(frame), at));
    }
    case "oneof": {
      const choices = args.map(compiler.compile);
      return (frame) => choices.filter((choice) => choice(frame) === true).length === 1;
    }
    case "Integer":
    case "Decimal": {
      const number = operand(compiler, first, "number");
      const convert = name === "Integer" ? toInteger : toDecimal;
      return (frame) => convert(number(frame));
    }
  }
}

export function compileMatches(compiler: Compiler, { subject, pattern, at }: Matches): Evaluate {
  const text = operand(compiler, subject, "string");
  const match = compilePattern(pattern);
  return (frame) => {
    const result = match(spendOn(frame, text(frame), at));
    if (result !== null) return result;
    const message = "matching this pattern takes more steps than the limit allows; avoid nested repetition like (a+)+";
    throw new RunTimeError(at, "limit-exceeded", message);
  };
}

function codePointCount(text: string): number {
  return text.length - (text.match(/[\ud800-\udbff][\udc00-\udfff]/g)?.length ?? 0);
}
