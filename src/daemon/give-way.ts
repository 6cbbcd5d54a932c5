import { setImmediate as nextTurn } from "node:timers/promises";

// This is the longest that a save, a keystroke or another client waits behind a check. Most checks end sooner.
const GIVE_WAY_EVERY_MS = 25;

/**
 * Returns a function for a long computation to await between its steps. The function lets the event loop handle
 * waiting input if it has not had a turn for a while, and otherwise resolves at once.
 */
export function createGiveWay(): () => Promise<void> {
  let gaveWayAt = performance.now();
  return async () => {
    if (performance.now() - gaveWayAt < GIVE_WAY_EVERY_MS) return;
    await nextTurn();
    gaveWayAt = performance.now();
  };
}
