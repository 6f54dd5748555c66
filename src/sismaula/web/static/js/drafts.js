// The drafts that this tab has open. Every page of a record shares one copy, so that a GPS position or a
// photo that is ready after its page was left joins the later answers and does not write over them.

import { dropCopy, keepCopy, unsavedCopies } from "./rescue.js";
import { records } from "./storage.js";

const copies = new Map();
const tabs = window.BroadcastChannel ? new BroadcastChannel("sismaula-drafts") : { postMessage() {} };

/** The record, unless it is gone. The copy is kept, with any change not yet saved, until a newer one is stored. */
export async function openDraft(id) {
  const [stored, copy] = [await records.get(id), copies.get(id)];
  if (!stored) copies.delete(id);
  else if (!copy || stored.changedAt > copy.changedAt || stored.adoptedAt !== copy.adoptedAt)
    copies.set(id, stored);
  else {
    const { answers, media, changedAt } = copy;
    Object.assign(copy, stored, { answers, media, changedAt, unsaved: changedAt > stored.changedAt });
  }
  return copies.get(id);
}

/** Store the draft alone: sending may have changed the rest since the record was read. */
export async function saveDraft(record) {
  if (copies.get(record.id) !== record) return;
  record.changedAt = Math.max(Date.now(), record.changedAt + 1); // A phone's clock may be set back.
  keepCopy(record);
  await store(record);
}

/** Store the changes that could not be saved before the page was last closed. */
export async function recoverDrafts() {
  for (const copy of unsavedCopies()) await store(copy, (stored) => stored.changedAt >= copy.changedAt);
}

async function store(record, isNewer = () => false) {
  const { changedAt } = record;
  await records.update(record.id, (found) => {
    if (found && isNewer(found)) return undefined;
    const stored = found ?? record;
    return {
      ...stored,
      answers: record.answers,
      changedAt: record.changedAt,
      media: { ...stored.media, ...record.media },
      editing: true,
      // The draft comes after what its author saw, and not after a correction that arrived meanwhile.
      replaces: stored.adoptedAt === record.adoptedAt ? stored.replaces : record.replaces,
      adoptedAt: record.adoptedAt,
    };
  });
  dropCopy(record.id, changedAt);
  tabs.postMessage(record.id);
}

export function closeDraft(id) {
  dropCopy(id);
  copies.delete(id);
  tabs.postMessage(id);
}

/** `changed` gets the id of a record that another tab has changed or removed. */
export function followOtherTabs(changed) {
  tabs.onmessage = ({ data: id }) => {
    copies.delete(id);
    changed(id);
  };
}
