import { setFlagsFromString } from "node:v8";

// By default V8 lets garbage pile up to several times what is live. In a process that stays for days, memory would
// then swing by a third. Collecting more often would slow the first check, in which the heap only grows.
const GARBAGE_PERCENT = 20;

let isLimited = false;

/** Keeps the memory of this process close to what it needs from now on. Call it after a check. */
export function limitGarbage(): void {
  if (!isLimited) setFlagsFromString(`--heap-growing-percent=${GARBAGE_PERCENT}`);
  isLimited = true;
}
