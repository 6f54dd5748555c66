// The lines of the file that the coordinator imports.

import { freeze } from "./records.js";
import { records } from "./storage.js";

export const line = (content) => new Blob([JSON.stringify(content), "\n"]);

export function base64(bytes) {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(reader.result.split(",")[1]);
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(new Blob([bytes]));
  });
}

/** A draft leaves as an unfinished revision, which finishing it later replaces. */
export async function unsentRevisions(record) {
  const revisions = record.outgoing ? [record.outgoing] : [];
  if (!record.editing) return revisions;
  let draft;
  await records
    .update(record.id, (stored) => {
      let frozen;
      [draft, frozen] = freeze(stored, true);
      return frozen;
    })
    .catch(() => ([draft] = freeze(record, true))); // A phone with no room left must still be able to export.
  return [...revisions, draft];
}
