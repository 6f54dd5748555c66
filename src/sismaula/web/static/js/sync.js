// Sending the outbox. Every step may be repeated, and the server says where to go on from.

import { Refusal, request } from "./api.js";
import { askHostTheTime, noteTime } from "./clock.js";
import { adopt } from "./records.js";
import { fetchResults } from "./results.js";
import { isStandalone, refreshSchools } from "./schools.js";
import { media, records, settings } from "./storage.js";

const PIECE_BYTES = 128 * 1024;
const RETRY_MS = 15_000;
/** These are about the connection or the server, so trying the next record is of no use. */
const STOPPING = ["unreachable", "signed_out", "too_fast", "not_stored"];
const NOT_HERE = {
  en: "Some photos are still on the phone that took them.",
  es: "Algunas fotos siguen en el teléfono que las tomó.",
};

/** `obstacle` is the Refusal that stopped the last attempt; `remote` lists own records on the server. */
export const status = Object.assign(new EventTarget(), {
  busy: false,
  obstacle: null,
  progress: {},
  remote: [],
});
const announce = (kind = "change") => status.dispatchEvent(new Event(kind));
const outbox = async () => (await records.all()).filter((record) => record.outgoing);
let again = false;

export function keepSending() {
  addEventListener("online", synchronise);
  document.addEventListener("visibilitychange", () => document.hidden || synchronise());
  if (!isStandalone())
    setInterval(async () => !status.busy && (await outbox()).length && synchronise(), RETRY_MS);
  synchronise();
}

export async function synchronise() {
  if (isStandalone()) return askHostTheTime().then(() => announce("clock"));
  again = status.busy;
  if (again) return;
  status.busy = true;
  announce();
  try {
    const member = await request("GET", "/session");
    await settings.put("member", member);
    await noteTime(Date.parse(member.server_time));
    announce("clock");
    status.obstacle = null;
    await sendOutbox();
    const stored = new Map((await request("GET", "/records")).map((summary) => [summary.id, summary]));
    if (await reconcile(member, stored)) await sendOutbox();
    announce();
    await fetchResults(stored);
    announce();
    await refreshSchools();
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    status.obstacle = error;
  } finally {
    Object.assign(status, { busy: false, progress: {} });
    announce();
  }
  if (again) await synchronise();
}

/** The answers of all records go before any photo, so that a weak signal carries the news of damage first. */
async function sendOutbox() {
  for (const withMedia of [false, true]) {
    for (const record of await outbox()) {
      try {
        await send(record, withMedia);
      } catch (error) {
        if (!(error instanceof Refusal) || STOPPING.includes(error.code)) throw error;
        await ifStillOutgoing(record, { problem: error.text });
      }
    }
  }
}

async function send(record, withMedia) {
  const { id, body } = record.outgoing;
  const declare = () =>
    request("PUT", `/records/${record.id}/revisions/${id}?clock=${new Date().toISOString()}`, body);
  let receipt = await declare();
  if (!receipt.stored && withMedia) {
    await sendMedia(record, receipt.missing);
    receipt = await declare();
  }
  if (receipt.stored === true) {
    await ifStillOutgoing(record, { sent: { id, body, at: Date.now() }, outgoing: null, problem: null });
  }
}

/** A file that is refused does not hold back the others. */
async function sendMedia(record, missing) {
  const total = Object.keys(record.outgoing.body.media).length;
  let done = total - Object.keys(missing).length;
  let refused;
  for (const [id, offset] of Object.entries(missing)) {
    status.progress = { id: record.id, done: done++, total };
    announce("progress");
    try {
      await sendFile(record.id, id, offset);
    } catch (error) {
      if (STOPPING.includes(error.code)) throw error;
      refused = error;
    }
  }
  if (refused) throw refused;
}

async function sendFile(recordId, id, offset) {
  const bytes = await media.get(id);
  if (!bytes) throw new Refusal("not_here", NOT_HERE);
  while (offset < bytes.byteLength) {
    const piece = new Blob([bytes.slice(offset, offset + PIECE_BYTES)]);
    offset = (await request("PUT", `/records/${recordId}/media/${id}?offset=${offset}`, piece)).received;
  }
}

/** The record may have been finished again, or removed, while this revision was on its way. */
async function ifStillOutgoing({ id, outgoing }, changes) {
  await records.update(id, (record) =>
    record?.outgoing?.id === outgoing.id ? { ...record, ...changes } : undefined,
  );
  announce();
}

/** Take the coordinator's corrections, and queue again what the server has lost, as after restoring a backup. */
async function reconcile({ role }, stored) {
  const own = await records.all();
  status.remote = role === "surveyor" ? [...stored.values()] : [];
  let queued = false;
  for (const { id, sent } of own.filter((record) => record.sent && !record.outgoing)) {
    const summary = stored.get(id);
    const lost = !(await isHeld(summary, sent));
    await records.update(id, (record) => {
      if (!record || record.outgoing) return undefined;
      const requeued = lost && { outgoing: { id: record.sent.id, body: record.sent.body } };
      return { ...record, ...requeued, conflict: summary?.conflict };
    });
    if (!lost && !summary.conflict && summary.revision !== sent.id) await adopt(id);
    queued ||= lost;
  }
  return queued;
}

async function isHeld(summary, sent) {
  if (!summary) return false;
  if (summary.revision === sent.id) return summary.media_missing === 0;
  const { history } = await request("GET", `/records/${summary.id}`);
  return history.some((revision) => revision.id === sent.id);
}
