// @ts-check
// A page is redrawn both by the poll and by what a person does, and the two can meet.

/**
 * Make each call of `action` wait for the one before, so that an older answer is never drawn over a newer one.
 * @template {unknown[]} Given
 * @param {(...given: Given) => Promise<void>} action
 * @returns {(...given: Given) => Promise<void>}
 */
export function inTurn(action) {
  let last = Promise.resolve();
  return (...given) => {
    const mine = last.then(() => action(...given));
    last = mine.catch(() => {}); // The failure is its own caller's to show.
    return mine;
  };
}
