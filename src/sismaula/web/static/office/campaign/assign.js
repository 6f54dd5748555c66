// @ts-check
// Giving a team its schools.

import { request } from "../../js/api.js";
import { button, checkbox, fill, h, labelled, linkButton, notice } from "../../js/dom.js";
import { count, say, showNumber } from "../../js/language.js";
import { actionButton, card, reporting, table } from "../parts.js";
import { inWords, placeTitle } from "./coverage.js";
import { STATES, read, schoolLink, stateTag, whole } from "./shared.js";

/** @typedef {{school_id: string, school_name: string | null, municipality: string | null, pupils: number | null, state: import("./shared.js").State, team: string | null, risk_ratio: number | null}} Candidate */

/** No team's name holds a line break. */
const ANY_TEAM = "\n";
const MOST = 2000;

/** @param {string[][]} options @param {string} chosen @returns {HTMLSelectElement} */
const select = (options, chosen) =>
  h(
    "select",
    {},
    options.map(([value, text]) => h("option", { value, selected: value === chosen }, text)),
  );

/**
 * @param {import("./coverage.js").Coverage} coverage
 * @param {URLSearchParams} asked
 * @param {() => unknown} changed
 */
function filterForm({ places, team_names }, asked, changed) {
  const titles = new Map(places.map((place) => [place.place, placeTitle(place)]));
  const within = new Set(asked.getAll("place"));
  const chips = h("div.row");
  const place = select([[ANY_TEAM, say("Choose…", "Elija…")], ...titles], ANY_TEAM);
  const unfinished = say("Not finished", "Sin terminar");
  const state = select(
    [["pending partly", unfinished], ...Object.entries(STATES), ["", say("All", "Todas")]],
    asked.size ? "" : "pending partly",
  );
  const team = select(
    [
      ["", say("No team", "Sin equipo")],
      [ANY_TEAM, say("Any", "Cualquiera")],
      ...team_names.map((n) => [n, n]),
    ],
    asked.get("team") ?? (asked.size ? ANY_TEAM : ""),
  );
  const search = h("input", { type: "search", maxLength: 200 });
  const limit = h("input", { type: "number", min: 1, max: MOST, value: asked.size ? 200 : 20 });
  function showChips() {
    const chip = (/** @type {string} */ code) =>
      button(`${say("Remove", "Quitar")} ${titles.get(code)}`, () => {
        within.delete(code);
        showChips();
        changed();
      });
    fill(chips, [...within].map(chip));
  }
  place.onchange = () => {
    if (titles.has(place.value)) within.add(place.value);
    place.value = ANY_TEAM;
    showChips();
  };
  showChips();
  const entries = [
    labelled(say("Add a municipality", "Agregar un municipio"), place),
    labelled(say("State", "Estado"), state),
    labelled(say("Current team", "Equipo actual"), team),
    labelled(say("Name or code", "Nombre o código"), search),
    labelled(say("How many", "Cuántas"), limit),
  ];
  const query = () => [
    ...[...within].map((code) => ["place", code]),
    ...(state.value ? state.value.split(" ") : []).map((name) => ["state", name]),
    ...(team.value === ANY_TEAM ? [] : [["team", team.value]]),
    ["search", search.value],
    ["limit", String(Math.min(Math.max(Math.round(limit.value), 1), MOST))],
  ];
  return { element: [h("div.row.entries", { onchange: changed }, entries), chips], query };
}

/** @param {Candidate[]} schools @param {Set<string>} chosen @param {() => void} changed */
function schoolTable(schools, chosen, changed) {
  const row = (/** @type {Candidate} */ school) => {
    const { school_id, risk_ratio } = school;
    const box = h("input", {
      type: "checkbox",
      checked: chosen.has(school_id),
      "aria-label": school.school_name ?? school_id,
      onchange() {
        if (box.checked) chosen.add(school_id);
        else chosen.delete(school_id);
        changed();
      },
    });
    return [
      h("span.pick", {}, box, h("span", {}, schoolLink(school), h("div.soft", {}, school_id))),
      school.municipality ?? "—",
      school.pupils === null ? "—" : whole(school.pupils),
      risk_ratio === null ? "—" : `× ${showNumber(Number(risk_ratio.toPrecision(2)))}`,
      stateTag(school.state),
      school.team ?? "—",
    ];
  };
  const headers = say(
    "School|Municipality|Pupils|Estimated risk|State|Team",
    "Sede|Municipio|Estudiantes|Riesgo estimado|Estado|Equipo",
  );
  return table(headers.split("|"), schools.map(row));
}

/** @param {string} [filter] A query, as in `place=05001` or `team=Norte`. */
export async function assignPage(filter = "") {
  const coverage = await read("/coverage");
  const [list, outcome, tally] = [h("div"), h("div"), h("div", { role: "status" })];
  const team = h("input", { required: true, maxLength: 80, autocomplete: "off" });
  team.setAttribute("list", "team-names");
  /** @type {Candidate[]} */
  let schools = [];
  /** @type {Set<string>} */
  let chosen = new Set();
  let turn = 0;

  function showTally() {
    const own = schools.filter(({ school_id }) => chosen.has(school_id));
    const unknown = own.filter(({ pupils }) => pupils === null).length;
    const pupils = own.reduce((sum, school) => sum + (school.pupils ?? 0), 0);
    fill(tally, say("Ticked: ", "Marcadas: "), inWords({ schools: own.length, pupils, unknown }));
  }
  /** @param {boolean} all */
  function tick(all) {
    chosen = new Set(all ? schools.map(({ school_id }) => school_id) : []);
    fill(list.lastChild, schoolTable(schools, chosen, showTally));
    showTally();
  }
  async function load() {
    const mine = ++turn;
    const found = await read("/coverage/schools", filters.query());
    if (mine !== turn) return;
    schools = found.schools;
    const order = say(
      `${schools.length} of ${whole(found.count)}. First those where most deaths are expected in what has not been seen: its pupils times its risk, which is that in a new school times the figure shown. Before a visit this is a rough estimate.`,
      `${schools.length} de ${whole(found.count)}. Primero aquellas donde se esperan más muertes en lo que no se ha visto: sus estudiantes por su riesgo, que es el de una escuela nueva por la cifra indicada. Antes de la visita es una estimación gruesa.`,
    );
    fill(list, h("p.soft", {}, order), checkbox(say("Tick all", "Marcar todas"), true, tick), h("div"));
    tick(true);
  }
  /** @param {string | null} name */
  async function give(name) {
    const school_ids = schools.map(({ school_id }) => school_id).filter((code) => chosen.has(code));
    if (!school_ids.length) throw new Error(say("Tick at least one school.", "Marque al menos una sede."));
    await request("PUT", "/assignments", { team: name, school_ids });
    const many = count(school_ids.length, "school|schools", "sede|sedes");
    const done = name
      ? say(`${many} assigned to ${name}.`, `Asignó ${many} a ${name}.`)
      : say(`${many} left with no team.`, `Dejó ${many} sin equipo.`);
    await load();
    fill(
      outcome,
      notice([done, " ", linkButton(say("See coverage", "Ver la cobertura"), "#/campaign")], ".good"),
    );
  }

  const filters = filterForm(coverage, new URLSearchParams(filter), reporting(outcome, load));
  const onsubmit = reporting(outcome, (/** @type {Event} */ event) => {
    event.preventDefault();
    return give(team.value);
  });
  await load();
  const about = say(
    "Phones that joined by a link of the same name as the team list its schools. For the form with no server, write the form again after assigning.",
    "Los teléfonos que entraron con un enlace del mismo nombre que el equipo ven sus sedes. Para el formulario sin servidor, genérelo de nuevo después de asignar.",
  );
  const actions = [
    labelled(say("Team", "Equipo"), team),
    h(
      "datalist",
      { id: "team-names" },
      coverage.team_names.map((/** @type {string} */ value) => h("option", { value })),
    ),
    h("button.button.main", {}, say("Assign those ticked", "Asignar las marcadas")),
    actionButton(say("Leave them with no team", "Dejarlas sin equipo"), outcome, () => give(null)),
  ];
  const element = h(
    "main.campaign",
    {},
    card(say("Which schools", "Qué sedes"), filters.element),
    card(
      say("To which team", "A qué equipo"),
      tally,
      h("form.row.entries", { onsubmit }, actions),
      h("p.soft", {}, about),
      outcome,
    ),
    card(say("Schools", "Sedes"), list),
  );
  return { element };
}
