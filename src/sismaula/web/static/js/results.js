// @ts-check
// The priority that the server gave each block of a record, and why.

import { request } from "./api.js";
import { disclosure } from "./disclosure.js";
import { h, notice, tag } from "./dom.js";
import { pick, say, showTime } from "./language.js";
import { spec } from "./model.js";
import { records } from "./storage.js";

/** @import { PhoneRecord, Spec } from "./types.js" */

/** A colleague's visit can change a result, so the latest are asked for again whenever the form is opened. */
const KEPT_FRESH = 10;
/** @type {Record<string, string | undefined>} */
const LOOKS = { urgent: ".alarm", high: ".bad", medium: ".warn" };
/** @type {Map<string, string>} The revision of each record that was asked about since the form was opened. */
const askedAbout = new Map();

/** @param {Map<string, { revision: string }>} summaries the server's, by record */
export async function fetchResults(summaries) {
  /** @type {PhoneRecord[]} */
  const all = await records.all();
  const sent = all.filter((record) => record.sent && !record.outgoing);
  for (const [at, { id, result }] of sent.sort((a, b) => b.changedAt - a.changedAt).entries()) {
    const revision = summaries.get(id)?.revision;
    if (!revision || askedAbout.get(id) === revision) continue;
    if (at >= KEPT_FRESH && result?.revision === revision) continue;
    const fresh = await request("GET", `/records/${id}/result`).catch((refusal) => refusal);
    if (fresh.code === "unreachable") return; // It is asked for again at the next sending.
    if (fresh instanceof Error) continue;
    askedAbout.set(id, revision);
    await records.update(
      id,
      (/** @type {PhoneRecord | undefined} */ record) =>
        record && { ...record, result: { ...fresh, at: Date.now(), after: record.sent?.id } },
    );
  }
}

/**
 * Nothing for a result that is older than the record's last change.
 * @param {PhoneRecord} record
 * @param {boolean} withReasons whether they are in sight at first
 */
export function resultView({ id, result, sent }, withReasons) {
  if (!result?.blocks.length || result.after !== sent?.id) return null;
  const { priorities } = /** @type {Spec} */ (spec);
  const blocks = result.blocks.map((block) =>
    disclosure(
      `${id} ${block.id}`,
      [
        `${block.name ?? block.id} `,
        tag(`${say("Priority", "Prioridad")}: ${pick(priorities[block.priority])}`, LOOKS[block.priority]),
      ],
      [h("p", {}, pick(block.reasons)), h("p.soft", {}, pick(block.next_step))],
      withReasons,
    ),
  );
  const partly = say(
    "Some blocks of this school are still to be seen.",
    "Faltan bloques de esta sede por visitar.",
  );
  const caveat = say(
    `Result of ${showTime(result.at)}. This is screening: it does not say that a building is safe, nor replace an engineer's study.`,
    `Resultado del ${showTime(result.at)}. Es un tamizaje: no dice que un edificio sea seguro ni reemplaza el estudio de un ingeniero.`,
  );
  return h("div.result", {}, blocks, result.state === "partly" && notice(partly), h("p.soft", {}, caveat));
}
