/** Remembers what a pure function gives for an immutable object. Such a value has no dependency that could change. */
export function memoize<Argument extends object, Result extends object | string>(
  compute: (argument: Argument) => Result,
): (argument: Argument) => Result {
  const results = new WeakMap<Argument, Result>();
  return (argument) => {
    let result = results.get(argument);
    if (result === undefined) results.set(argument, (result = compute(argument)));
    return result;
  };
}
