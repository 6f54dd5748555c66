// @ts-check
// Records as files for the coordinator: JSON lines, in parts that a chat or an e-mail will carry.

import { fold } from "./dom.js";
import { base64, line, unsentRevisions } from "./export.js";
import { today } from "./language.js";
import { media, settings } from "./storage.js";

/** @import { Member, PhoneRecord, Revision } from "./types.js" */
/** @typedef {{ record: PhoneRecord, revisions: Revision[] }} Packed */
/**
 * One file. The records that it `completes` have nothing in a later one.
 * @typedef {{ declares: Set<Packed>, files: { record: string, id: string }[], completes: Packed[] }} Parcel
 */

const PARCEL_BYTES = 15_000_000;
const LINE_BYTES = 120;

/** @param {Packed} packed */
const declaration = ({ record, revisions }) =>
  revisions.map(({ id, body }) => line({ record: record.id, revision: id, body }));

/**
 * The first file has every answer, so the news of damage does not wait for photos. Each can be read alone.
 * @param {PhoneRecord[]} chosen
 * @param {boolean} withMedia
 */
export async function planParcels(chosen, withMedia) {
  /** @type {Packed[]} */
  const all = [];
  for (const record of chosen) all.push({ record, revisions: await unsentRevisions(record) });
  const bytesOf = (/** @type {Packed[]} */ some) => new Blob(some.flatMap(declaration)).size;
  /** @type {Parcel} */
  let last = { declares: new Set(all), files: [], completes: [] };
  const parcels = [last];
  let room = PARCEL_BYTES - bytesOf(all);
  for (const packed of all) {
    /** @type {Revision["body"]["media"]} */
    const files = withMedia ? Object.assign({}, ...packed.revisions.map(({ body }) => body.media)) : {};
    for (const [id, { size }] of Object.entries(files)) {
      const bytes = LINE_BYTES + (4 * size) / 3;
      if (bytes > room) {
        parcels.push((last = { declares: new Set(), files: [], completes: [] }));
        room = PARCEL_BYTES;
      }
      room -= bytes + (last.declares.has(packed) ? 0 : bytesOf([packed]));
      last.declares.add(packed);
      last.files.push({ record: packed.record.id, id });
    }
    last.completes.push(packed);
  }
  return parcels;
}

/**
 * It is named .txt because Chrome shares only listed types, and neither .zip nor .json is among them.
 * @param {Parcel} parcel
 * @param {string} suffix tells the parts apart
 */
export async function parcelFile({ declares, files }, suffix) {
  /** @type {Member | undefined} */
  const member = await settings.get("member");
  const now = new Date();
  const header = { exported_at: now.toISOString(), surveyor: member?.name, team: member?.team };
  const lines = [line({ sismaula_export: 1, ...header }), ...[...declares].flatMap(declaration)];
  for (const { record, id } of files) {
    const bytes = await media.get(id);
    if (bytes) lines.push(line({ record, media: id, data: await base64(bytes) }));
  }
  const who = fold(member?.name ?? "").match(/[a-z0-9]+/)?.[0];
  const name = ["sismaula", who, today(), now.toTimeString().slice(0, 5).replace(":", ""), suffix];
  return new File([...lines, line({ end: true })], `${name.filter(Boolean).join("-")}.txt`, {
    type: "text/plain",
  });
}
