// A record on the phone, in format 1:
//   answers, media   the draft, and the type, size and checksum of each of its files
//   editing          the draft has changed since it was last finished
//   outgoing, sent   the revision that waits to be sent, and the last one that the server holds whole
//   replaces         every revision that the draft comes after
//   handed, result   if any: the revision that last left as a file, and the priorities that the server gave

import { request } from "./api.js";
import { closeDraft } from "./drafts.js";
import { today } from "./language.js";
import { media, newId, records, settings } from "./storage.js";

const FORMAT = 1;

function blank(id, form) {
  const empty = { answers: {}, media: {}, editing: false, outgoing: null, sent: null, replaces: [] };
  return { format: FORMAT, id, form, changedAt: Date.now(), ...empty };
}

export async function createRecord(form, answers = {}) {
  const member = await settings.get("member");
  const known = {
    [`${form}_date`]: today(),
    surveyor_name: member?.name,
    country: await settings.get("country"),
  };
  const record = { ...blank(newId(), form), editing: true, answers: { ...known, ...answers } };
  await records.put(record.id, record);
  navigator.storage?.persist?.(); // Asks the browser not to clear the records when the phone is short of room.
  return record;
}

/** An inspection of a school that has been surveyed, with the names that tie it to the same blocks. */
export function inspectionOf({ id, answers }) {
  const { school_name, country, admin_code, municipality, latitude, longitude } = answers;
  const coded = answers.school_id && answers.school_id !== "unknown";
  const school_id = coded ? answers.school_id : `S${id.slice(0, 8).toUpperCase()}`; // As the server names it.
  const blocks = (answers.blocks ?? []).map(({ number, name, occupants }) => ({ number, name, occupants }));
  return createRecord("inspection", {
    school_name,
    school_id,
    country,
    admin_code,
    municipality,
    latitude,
    longitude,
    blocks,
  });
}

/** The draft as a new revision, and the record as it is after making it. */
export function freeze(record, unfinished) {
  const text = JSON.stringify(record.answers);
  const used = Object.fromEntries(Object.entries(record.media).filter(([id]) => text.includes(id)));
  const body = {
    format: FORMAT,
    form: record.form,
    replaces: record.replaces,
    unfinished,
    answers: JSON.parse(text),
    media: used,
  };
  const revision = { id: newId(), body };
  return [revision, { ...record, replaces: [...record.replaces, revision.id] }];
}

/** Put the draft in the outbox, in place of any earlier revision that still waits there. */
export function finish(id) {
  return records.update(id, (record) => {
    const [outgoing, frozen] = freeze(record, false);
    return { ...frozen, outgoing, editing: false, problem: null };
  });
}

/** Take the server's current revision, unless the phone holds changes of its own. */
export async function adopt(id) {
  const detail = await request("GET", `/records/${id}`);
  const { body } = detail.history.find((revision) => revision.id === detail.revision);
  return records.update(id, (record = blank(id, body.form)) => {
    if (record.editing || record.outgoing) return undefined;
    return {
      ...record,
      answers: detail.answers ?? body.answers,
      media: { ...record.media, ...body.media, ...detail.media },
      replaces: [...new Set(detail.history.flatMap(({ id, body }) => [...body.replaces, id]))],
      sent: { id: detail.revision, body, at: detail.received_at },
      // It does not count as sent while the server lacks some of its files.
      outgoing: detail.media_missing ? { id: detail.revision, body } : null,
      adoptedAt: Date.now(),
    };
  });
}

export async function removeRecord(record) {
  await records.remove(record.id);
  closeDraft(record.id);
  await Promise.all(Object.keys(record.media).map(media.remove));
}
