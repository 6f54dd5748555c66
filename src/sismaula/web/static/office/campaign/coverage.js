// @ts-check
// The campaign's page: what waits for a decision, and what has been visited.

import { fill, fold, h, labelled, linkButton } from "../../js/dom.js";
import { count, say } from "../../js/language.js";
import { card, table } from "../parts.js";
import { disputesCard } from "./attention.js";
import { typedCard } from "./linking.js";
import { STATES, decisionTable, livePage, read, whole } from "./shared.js";

/** @typedef {import("./shared.js").State} State */
/** @typedef {{schools: number, pupils: number, unknown: number}} Tally */
/** @typedef {Record<State, Tally>} Covered */
/** @typedef {Covered & {place: string, municipality: string | null, department: string | null}} Place */
/** @typedef {{total: Covered, teams: (Covered & {team: string | null})[], places: Place[], team_names: string[]}} Coverage */

const ORDER = /** @type {State[]} */ (Object.keys(STATES));
const MOST_PLACES = 30;

/** @param {Place} place */
export const placeTitle = ({ place, municipality, department }) =>
  [municipality ?? (place || say("No municipality", "Sin municipio")), department].filter(Boolean).join(", ");

/** @param {number} n @param {string} en @param {string} es */
const counted = (n, en, es) => count(n, en, es).replace(String(n), whole(n));

/** @param {Tally} tally */
export function inWords({ schools, pupils, unknown }) {
  const about = [
    unknown < schools && counted(pupils, "pupil|pupils", "estudiante|estudiantes"),
    unknown > 0 &&
      say(`${whole(unknown)} with no count of pupils`, `${whole(unknown)} sin dato de estudiantes`),
  ];
  return [
    h("strong", {}, counted(schools, "school|schools", "sede|sedes")),
    schools > 0 && h("div.soft", {}, about.filter(Boolean).join("; ")),
  ];
}

/** The same figures stand beside it in words. @param {Covered} covered */
function bar(covered) {
  const parts = ORDER.map((state) => {
    const part = h(`span.${state}`);
    part.style.flexGrow = covered[state].schools;
    return part;
  });
  return h("div.share", { "aria-hidden": "true" }, parts);
}

/** @param {string} heading @param {[unknown, Covered][]} rows */
const coverageTable = (heading, rows) =>
  table(
    [heading, ...Object.values(STATES)],
    rows.map(([name, covered]) => [[name, bar(covered)], ...ORDER.map((state) => inWords(covered[state]))]),
  );

/** @param {string} filter @param {string} value @param {string} text */
const schoolsOf = (filter, value, text) =>
  h("a", { href: `#/assign/${new URLSearchParams({ [filter]: value })}` }, text);

/** @param {Place[]} places @param {HTMLInputElement} search It outlives the card, with what was typed. */
function placesCard(places, search) {
  const found = h("div");
  const begun = (/** @type {Place} */ place) => Number(place.visited.schools + place.partly.schools > 0);
  function show() {
    const wanted = places
      .filter((place) => fold(placeTitle(place)).includes(fold(search.value)))
      .sort((a, b) => begun(b) - begun(a));
    const more = wanted.length - MOST_PLACES;
    fill(
      found,
      coverageTable(
        say("Municipality", "Municipio"),
        wanted
          .slice(0, MOST_PLACES)
          .map((place) => [schoolsOf("place", place.place, placeTitle(place)), place]),
      ),
      more > 0 && h("p.soft", {}, say(`And ${more} more. Search for them.`, `Y ${more} más. Búsquelos.`)),
    );
  }
  search.oninput = show;
  show();
  return card(
    say("By municipality", "Por municipio"),
    places.length > MOST_PLACES &&
      labelled(say("Search by municipality or department", "Buscar por municipio o departamento"), search),
    found,
  );
}

/** @param {Coverage} coverage @param {HTMLInputElement} search */
function coverageCards({ total, teams, places }, search) {
  const title = say("Coverage", "Cobertura");
  if (!places.length) {
    const first = say(
      "There are no schools yet. Upload the list of schools, and then give each team its own.",
      "Aún no hay sedes. Suba la lista de sedes y luego asigne a cada equipo las suyas.",
    );
    return card(
      title,
      h("p", {}, first),
      linkButton(say("Upload a file", "Subir un archivo"), "#/files", ".main"),
    );
  }
  const tiles = ORDER.map((state) =>
    h(`div.${state}`, {}, h("h3", {}, STATES[state]), inWords(total[state])),
  );
  const noTeam = say("No team", "Sin equipo");
  return [
    card(
      title,
      bar(total),
      h("div.tallies", {}, tiles),
      h("div.row", {}, linkButton(say("Assign schools", "Asignar sedes"), "#/assign", ".main")),
    ),
    teams.some(({ team }) => team) &&
      card(
        say("By team", "Por equipo"),
        coverageTable(
          say("Team", "Equipo"),
          teams.map((row) => [schoolsOf("team", row.team ?? "", row.team ?? noTeam), row]),
        ),
      ),
    placesCard(places, search),
  ];
}

export function coveragePage() {
  const search = h("input", { type: "search" });
  return livePage(
    () => Promise.all(["/review", "/review/typed", "/coverage", "/decisions"].map((path) => read(path))),
    ([review, typed, coverage, decisions], refresh) => [
      disputesCard(review),
      typedCard(typed, refresh),
      coverageCards(coverage, search),
      decisions.length > 0 &&
        card(say("Latest decisions", "Últimas decisiones"), decisionTable(decisions, true)),
    ],
  );
}
