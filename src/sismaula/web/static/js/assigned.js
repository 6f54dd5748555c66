// @ts-check
// The schools that the team has been given, on the home page.

import { disclosure } from "./disclosure.js";
import { button, h, tag } from "./dom.js";
import { count, say } from "./language.js";
import { createRecord } from "./records.js";
import { answersFrom, placeOf } from "./schools.js";

/** @import { PhoneRecord, School } from "./types.js" */

const IN_SIGHT = 4;

/**
 * The server's word, brought up to date by the surveys that it did not have when it spoke.
 * @param {School} school
 * @param {PhoneRecord[]} surveys of this school
 */
function stateOf(school, surveys) {
  if (surveys.some((record) => record.editing)) return "begun";
  const waiting = surveys.filter(({ outgoing, sent }) => outgoing || (sent && !school.after?.includes(sent.id)));
  if (school.state === "visited" || waiting.some((record) => record.answers.all_blocks_seen === "yes"))
    return "visited";
  return waiting.length ? "partly" : (school.state ?? "pending");
}

/**
 * A second visit goes on with the same record, so that its blocks are not surveyed twice.
 * @param {School} school
 * @param {PhoneRecord[]} all newest first
 */
function entry(school, all) {
  const surveys = all.filter(({ form, answers }) => form === "survey" && answers.school_id === school.school_id);
  const state = stateOf(school, surveys);
  async function visit() {
    const record = surveys[0] ?? (await createRecord("survey", answersFrom(school, "survey")));
    location.hash = `#/edit/${record.id}/0`;
  }
  const facts = [
    placeOf(school),
    typeof school.pupils === "number" && count(school.pupils, "pupil|pupils", "estudiante|estudiantes"),
    school.school_id,
  ];
  const mark = {
    pending: null,
    begun: tag(say("Begun", "Empezada")),
    partly: tag(say("Blocks are missing", "Faltan bloques"), ".warn"),
    visited: tag(say("Visited", "Visitada"), ".good"),
  }[state];
  const label = [school.school_name, h("span.soft", {}, facts.filter(Boolean).join(" · ")), mark];
  return { state, element: button(label, visit) };
}

/**
 * @param {School[]} schools in the order in which to visit
 * @param {PhoneRecord[]} all
 */
export function assignedList(schools, all) {
  if (!schools.length) return null;
  const entries = schools.map((school) => entry(school, all));
  const left = entries.filter(({ state }) => state !== "visited");
  const first = left.slice(0, IN_SIGHT);
  const others = [...left.slice(IN_SIGHT), ...entries.filter(({ state }) => state === "visited")];
  const list = (/** @type {typeof entries} */ some) =>
    h(
      "div.schools",
      {},
      some.map(({ element }) => element),
    );
  return h(
    "section",
    { "data-list": "assigned" },
    h(
      "h2",
      {},
      say(
        `Your schools: ${left.length} of ${schools.length} to visit`,
        `Sus sedes: ${left.length} de ${schools.length} por visitar`,
      ),
    ),
    list(first),
    others.length > 0 &&
      disclosure("assigned", say(`See ${others.length} more`, `Ver ${others.length} más`), list(others)),
  );
}
