// @ts-check
// The connection to IndexedDB. iOS closes it while a page is in the background, often without a word.

import { STORAGE_NAME } from "./site.js";

const PAUSES_MS = [0, 300];
const OPENING_MS = 10_000;

/** @type {Promise<IDBDatabase> | undefined} */
let current;

/** @returns {Promise<IDBDatabase>} */
function open() {
  return new Promise((resolve, reject) => {
    const opening = indexedDB.open(STORAGE_NAME, 1);
    opening.onupgradeneeded = () => {
      for (const name of ["records", "media", "settings"]) opening.result.createObjectStore(name);
    };
    opening.onsuccess = () => {
      opening.result.onversionchange = () => opening.result.close();
      resolve(opening.result);
    };
    opening.onerror = () => reject(opening.error);
    setTimeout(() => reject(new DOMException("IndexedDB does not open.", "TimeoutError")), OPENING_MS);
  });
}

/**
 * Run `act` in a transaction, and again on a new connection if that fails. A failed one writes nothing.
 * @param {string} name
 * @param {IDBTransactionMode} mode
 * @param {(store: IDBObjectStore) => { result?: any }} act
 * @returns {Promise<any>}
 */
export async function transact(name, mode, act) {
  for (let failures = 0; ; failures++) {
    const used = (current ??= open());
    try {
      const transaction = (await used).transaction(name, mode, { durability: "strict" });
      const asked = act(transaction.objectStore(name));
      return await new Promise((resolve, reject) => {
        transaction.oncomplete = () => resolve(asked.result);
        transaction.onabort = () => reject(transaction.error ?? new DOMException("Not saved.", "AbortError"));
      });
    } catch (error) {
      if (current === used) current = undefined;
      used.then((database) => database.close()).catch(() => {});
      if (failures === PAUSES_MS.length) throw error;
      await new Promise((resolve) => setTimeout(resolve, PAUSES_MS[failures]));
    }
  }
}
