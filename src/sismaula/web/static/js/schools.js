// @ts-check
// The campaign's schools and the team's own, as the phone keeps them for use without signal.

import { request } from "./api.js";
import { isKnown, spec } from "./model.js";
import { searchAmong } from "./search.js";
import { siteFile } from "./site.js";
import { records, settings } from "./storage.js";

/** @import { Answers, PhoneRecord, School, Spec } from "./types.js" */
/** @typedef {{ all: School[], byId: Map<string, School>, search: (text: string) => School[] }} SchoolList */

/** @type {Promise<SchoolList> | undefined} */
let loaded;
/** @type {Map<string, string> | undefined} */
let placeNames;
let listRead = false;

export const isStandalone = () => /** @type {Spec} */ (spec).standalone === true;

/** @param {School} school */
export function placeOf({ admin_code, municipality }) {
  placeNames ??= new Map(/** @type {Spec} */ (spec).places.map(([, code, name]) => [code, name]));
  return placeNames.get(admin_code ?? "") ?? municipality ?? "";
}

/** @returns {Promise<SchoolList>} */
async function load() {
  /** @type {School[]} */
  const listed = isStandalone()
    ? await (await fetch(siteFile("static/schools.json"))).json()
    : [...((await settings.get("schools")) ?? []), ...((await settings.get("assigned")) ?? [])];
  const byId = new Map(listed.map((school) => [school.school_id, school]));
  const all = [...byId.values()];
  /** @type {SchoolList["search"] | undefined} */
  let search;
  return { all, byId, search: (text) => (search ??= searchAmong(all, placeOf))(text) };
}

/** A list that cannot be read now is empty, and is read again the next time. */
export function schoolList() {
  return (loaded ??= load().catch(() => {
    loaded = undefined;
    return { all: [], byId: new Map(), search: () => [] };
  }));
}

/**
 * In the order in which to visit them.
 * @returns {Promise<School[]>}
 */
export async function assignedSchools() {
  if (!isStandalone()) return (await settings.get("assigned")) ?? [];
  const team = (await settings.get("member"))?.team;
  const own = team ? (await schoolList()).all.filter((school) => school.team === team) : [];
  const visited = (await settings.get("visited")) ?? {};
  return own
    .map((school) => (visited[school.school_id] ? /** @type {School} */ ({ ...school, state: "visited" }) : school))
    .sort((a, b) => (a.order ?? 0) - (b.order ?? 0));
}

/**
 * With no server to say so, a school must stay visited after its survey is deleted from the phone.
 * @param {Answers} answers
 */
export async function rememberVisit({ school_id, all_blocks_seen }) {
  if (all_blocks_seen !== "yes" || !isKnown(school_id)) return;
  await settings.update("visited", (/** @type {object} */ known) => ({ ...known, [school_id]: true }));
}

/** The whole list only once each time that the form is opened: it is large and rarely changes. */
export async function refreshSchools() {
  /** @type {PhoneRecord[]} */
  const own = await records.all();
  const assigned = (await request("GET", "/assignments/mine")).map((/** @type {School} */ school) => ({
    ...school,
    after: own.flatMap(({ answers, sent }) => (sent && answers.school_id === school.school_id ? sent.id : [])),
  }));
  if (JSON.stringify(assigned) !== JSON.stringify(await settings.get("assigned"))) {
    await settings.put("assigned", assigned);
    loaded = undefined;
  }
  if (listRead) return;
  await settings.put("schools", await request("GET", "/campaign/schools"));
  [listRead, loaded] = [true, undefined];
}

/**
 * What a record takes from the list. Its coordinates are left to the GPS.
 * @param {School} school
 * @param {string} form
 * @returns {Answers}
 */
export function answersFrom({ school_id, school_name, country, admin_code, municipality, pupils }, form) {
  const school_pupils = form === "survey" ? pupils : undefined;
  const answers = { school_id, school_name, country, admin_code, municipality, school_pupils };
  return Object.fromEntries(Object.entries(answers).filter(([, value]) => isKnown(value)));
}
