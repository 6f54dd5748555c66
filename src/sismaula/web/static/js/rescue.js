// @ts-check
// A second copy of a draft while it is being saved. Sometimes Safari opens IndexedDB again only after a
// reload, and the answers must outlive that reload.

import { STORAGE_NAME } from "./site.js";

/** @import { PhoneRecord } from "./types.js" */

const PREFIX = `${STORAGE_NAME} unsaved `;

/** @param {PhoneRecord} record */
export function keepCopy(record) {
  try {
    localStorage.setItem(PREFIX + record.id, JSON.stringify(record));
  } catch {
    // There is no room for it. The save itself says whether the draft is stored.
  }
}

/**
 * Drop the copy, unless it holds changes after `savedUpTo`.
 * @param {string} id
 */
export function dropCopy(id, savedUpTo = Infinity) {
  const copy = localStorage.getItem(PREFIX + id);
  if (copy && JSON.parse(copy).changedAt <= savedUpTo) localStorage.removeItem(PREFIX + id);
}

/** @returns {PhoneRecord[]} */
export const unsavedCopies = () =>
  Object.entries(localStorage)
    .filter(([key]) => key.startsWith(PREFIX))
    .map(([, copy]) => JSON.parse(copy));
