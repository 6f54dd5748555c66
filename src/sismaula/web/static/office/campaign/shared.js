// @ts-check
// What the campaign's pages share.

import { request } from "../../js/api.js";
import { fill, h, tag } from "../../js/dom.js";
import { lang, say, showTime } from "../../js/language.js";
import { newId } from "../../js/storage.js";
import { table } from "../parts.js";
import { inTurn } from "../turns.js";

/** @typedef {"visited" | "partly" | "pending"} State */
/** @typedef {{author: string, decided_at: string, school_id: string, school_name: string | null, what: string, note: string}} Decided */

/** @type {Record<State, string>} */
export const STATES = {
  visited: say("Visited", "Visitadas"),
  partly: say("Partly visited", "Visitadas en parte"),
  pending: say("Pending", "Pendientes"),
};

/** @param {State} state @returns {HTMLElement} */
export const stateTag = (state) =>
  ({
    visited: () => tag(say("Visited", "Visitada"), ".good"),
    partly: () => tag(say("Partly visited", "Visitada en parte"), ".warn"),
    pending: () => tag(say("Pending", "Pendiente")),
  })[state]();

/** Thousands are parted by a space, since a point or a comma reads differently in Colombia and Peru. */
export const whole = (/** @type {number} */ n) => String(Math.round(n)).replace(/\B(?=(\d{3})+$)/g, "\u202f");

/** @param {string} path @param {string[][]} query @returns {Promise<any>} */
export const read = (path, query = []) =>
  request("GET", `${path}?${new URLSearchParams([["lang", lang], ...query])}`);

/** @param {object} decision */
export const decide = (decision) => request("PUT", `/decisions/${newId()}`, decision);

/** @param {{school_id: string, school_name: string | null}} school @returns {HTMLElement} */
export const schoolLink = ({ school_id, school_name }) =>
  h("a", { href: `#/school/${encodeURIComponent(school_id)}` }, school_name ?? school_id);

/** @param {Decided[]} decisions @param {boolean} named Whether to say which school each is about. */
export const decisionTable = (decisions, named) =>
  table(
    say("When|Who|Decision", "Cuándo|Quién|Decisión").split("|"),
    decisions.map((decision) => [
      showTime(decision.decided_at),
      decision.author,
      [
        named && decision.school_id && h("div", {}, schoolLink(decision)),
        decision.what,
        decision.note && h("div.soft", {}, decision.note),
      ],
    ]),
  );

/**
 * A page that is drawn again only when its data change, so that what is being typed stays.
 * @template Data
 * @param {() => Promise<Data>} load
 * @param {(data: Data, refresh: () => Promise<void>) => unknown} draw
 */
export async function livePage(load, draw) {
  const element = h("main.campaign");
  let shown = "";
  const refresh = inTurn(async () => {
    const data = await load();
    if (shown === JSON.stringify(data)) return;
    shown = JSON.stringify(data);
    fill(element, draw(data, refresh));
  });
  await refresh();
  return { element, refresh };
}
