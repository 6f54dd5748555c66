// What the browser keeps: records, their media, and settings. Each write is on disk when its promise resolves.

import { transact } from "./connection.js";

function shelf(name) {
  return {
    get: (key) => transact(name, "readonly", (store) => store.get(key)),
    all: () => transact(name, "readonly", (store) => store.getAll()),
    put: (key, value) => transact(name, "readwrite", (store) => store.put(value, key)),
    remove: (key) => transact(name, "readwrite", (store) => store.delete(key)),
    /** Read, change and write in one transaction. If `change` returns nothing, nothing is written. */
    update: (key, change) =>
      transact(name, "readwrite", (store) => {
        const outcome = {};
        store.get(key).onsuccess = ({ target }) => {
          const changed = change(target.result);
          if (changed !== undefined) store.put(changed, key);
          outcome.result = changed ?? target.result;
        };
        return outcome;
      }),
  };
}

export const records = shelf("records");
/** Bytes, by media id. They are ArrayBuffers, because some browsers lose stored Blobs. */
export const media = shelf("media");
export const settings = shelf("settings");

/** A random UUID. `crypto.randomUUID` would need HTTPS. */
export function newId() {
  const bytes = crypto.getRandomValues(new Uint8Array(16));
  bytes[6] = (bytes[6] & 0x0f) | 0x40;
  bytes[8] = (bytes[8] & 0x3f) | 0x80;
  const hex = [...bytes].map((byte) => byte.toString(16).padStart(2, "0")).join("");
  return hex.replace(/(.{8})(.{4})(.{4})(.{4})/, "$1-$2-$3-$4-");
}
