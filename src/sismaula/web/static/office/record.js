// One record: its result, answers, photos and history.

import { mediaAddress, request } from "../js/api.js";
import { h, linkButton, notice, tag } from "../js/dom.js";
import { pick, say, showNumber, showTime } from "../js/language.js";
import { UNKNOWN, asked, isBlank, placeName, rowsOf, spec } from "../js/model.js";
import { newId } from "../js/storage.js";
import { clashCard } from "./campaign/clashes.js";
import { decisionCards, readSchool } from "./campaign/school.js";
import { livePage } from "./campaign/shared.js";
import { actionButton, card, stateTags, table } from "./parts.js";

const TONES = { urgent: ".alarm", high: ".warn" };

function inWords({ item, row }) {
  const value = row[item.name];
  if (item.type === "attachment")
    return rowsOf(row, item)
      .map((id) => id.slice(0, 4))
      .join(", ");
  if (isBlank(value)) return "";
  if (value === UNKNOWN) return say("I don't know", "No sé");
  if (item.widget === "gps") return `${value}, ${row.longitude}`;
  if (item.widget === "place") return placeName(value) ?? String(value);
  const choice = item.choices.find(({ code }) => code === value);
  return choice
    ? pick(choice.label)
    : `${typeof value === "number" ? showNumber(value) : value} ${item.unit}`.trim();
}

const everything = (body) => [...asked(spec.forms[body.form], [body.answers])];

function changes(before, after) {
  const [old, now] = [before, after].map(
    (body) =>
      new Map(
        everything(body).map((found) => [
          [...found.trail, pick(found.item.label)].join(" › "),
          inWords(found),
        ]),
      ),
  );
  const labels = [...new Set([...now.keys(), ...old.keys()])].filter(
    (label) => (old.get(label) ?? "") !== (now.get(label) ?? ""),
  );
  if (!labels.length)
    return h(
      "p.soft",
      {},
      say("The same answers as the version before.", "Las mismas respuestas que la versión anterior."),
    );
  return table(
    say("Question|Version before|This version", "Pregunta|Versión anterior|Esta versión").split("|"),
    labels.map((label) => [label, old.get(label) || "—", now.get(label) || "—"]),
  );
}

function file(recordId, item, id) {
  const src = mediaAddress(recordId, id);
  const shown =
    item.kind === "audio"
      ? h("audio", { src, controls: true })
      : h("img", { src, alt: pick(item.label), loading: "lazy" });
  const element = item.kind === "audio" ? shown : h("a", { href: src, target: "_blank" }, shown);
  shown.onerror = () =>
    element.replaceWith(tag(`${pick(item.label)}: ${say("not here yet", "aún no llega")}`, ".warn"));
  return element;
}

function answerCards(recordId, body) {
  const groups = new Map();
  for (const found of everything(body)) groups.set(found.row, [...(groups.get(found.row) ?? []), found]);
  return [...groups.values()].map((group) => {
    const answered = group.filter((found) => found.item.type === "question" && inWords(found));
    const files = group
      .filter(({ item }) => item.type === "attachment")
      .flatMap(({ item, row }) => rowsOf(row, item).map((id) => file(recordId, item, id)));
    return card(
      group[0].trail.join(" › ") || say("School", "Sede"),
      files.length > 0 && h("div.gallery", {}, files),
      h(
        "dl",
        {},
        answered.map((found) =>
          h("div", {}, h("dt", {}, pick(found.item.label)), h("dd", {}, inWords(found))),
        ),
      ),
    );
  });
}

/** Choosing a version, or among answers, is a new revision that replaces all the others. */
async function replaceAll(detail, body, refresh) {
  const replaces = [...new Set(detail.history.flatMap(({ id, body }) => [...body.replaces, id]))];
  await request("PUT", `/records/${detail.id}/revisions/${newId()}`, { ...body, replaces });
  await refresh();
}

/** How a clash names its question and its answers. */
const describer = (body) => (row, name) => {
  const own = everything(body).filter((found) => found.row === row);
  const item = own.find((found) => found.item.name === name)?.item;
  return {
    title: [...(own[0]?.trail ?? []), item ? pick(item.label) : name].filter(Boolean).join(" › "),
    words: (value) => (item ? inWords({ item, row: { ...row, [name]: value } }) : String(value)),
  };
};

function historyCard(detail, problem, refresh) {
  const use = (revision) => () => replaceAll(detail, revision.body, refresh);
  const entries = detail.history.map((revision, at) => {
    const current = revision.standing && detail.heads.length === 1;
    const rival = detail.conflict && revision.standing;
    const whole = h(
      "details",
      {},
      h("summary", {}, say("All its answers and photos", "Todas sus respuestas y fotos")),
    );
    whole.addEventListener("toggle", () => whole.append(...answerCards(detail.id, revision.body)), {
      once: true,
    });
    return h(
      "div.card",
      { "data-version": at + 1 },
      h(
        "h3",
        {},
        `${say("Version", "Versión")} ${at + 1} `,
        current && tag(say("In use", "En uso"), ".good"),
        revision.standing && !current && tag(say("Combined", "Combinada"), ".good"),
        rival && tag(say("In conflict", "En conflicto"), ".warn"),
      ),
      h("p.soft", {}, `${revision.author} · ${showTime(revision.received_at)}`),
      at > 0 && changes(detail.history[at - 1].body, revision.body),
      !current && whole,
      !current &&
        h("div.row", {}, actionButton(say("Use this version", "Usar esta versión"), problem, use(revision))),
    );
  });
  return card(say("History", "Historial"), entries.reverse());
}

function resultTable(ranked) {
  const row = (block) => [
    block.name ?? block.id,
    tag(pick(spec.priorities[block.priority]), TONES[block.priority]),
    [pick(block.reasons), h("div.soft", {}, pick(block.next_step))],
  ];
  return (
    ranked.length > 0 &&
    table(
      say("Block|Priority|Why, and what next", "Bloque|Prioridad|Por qué y qué sigue").split("|"),
      ranked.map(row),
    )
  );
}

function headCard(detail, result, problem, refresh) {
  async function toggle() {
    await request("PATCH", `/records/${detail.id}`, { set_aside: !detail.set_aside });
    await refresh();
  }
  const clock = say(
    "The phone's date or time was wrong. Nothing is ordered by it, but check the date of the visit and ask for the clock to be set.",
    "La fecha o la hora del teléfono estaba mal. Nada se ordena por ella, pero revise la fecha de la visita y pida que la ajusten.",
  );
  const held = say(
    "It is set aside, but a danger that it reported stays in the list until you clear it below.",
    "Está apartado, pero un peligro que reportó sigue en la lista hasta que usted lo levante abajo.",
  );
  const unused = say(
    "These answers are stored but do not fit today's form, so they count as unknown: ",
    "Estas respuestas están guardadas pero no encajan en el formulario actual y cuentan como desconocidas: ",
  );
  return card(
    detail.school_name ?? say("No name", "Sin nombre"),
    h(
      "p.soft",
      {},
      [
        pick(spec.forms[detail.form].label),
        detail.school_id,
        detail.author,
        showTime(detail.received_at),
      ].join(" · "),
    ),
    stateTags(detail),
    detail.clock_off && notice(clock),
    detail.set_aside && result.blocks.length > 0 && notice(held),
    detail.unused.length > 0 && notice(unused + detail.unused.join(", ")),
    resultTable(result.blocks),
    h(
      "p.soft",
      {},
      say(
        "This is screening. It does not replace an engineer's study.",
        "Esto es un tamizaje. No reemplaza el estudio de un ingeniero.",
      ),
    ),
    h(
      "div.row",
      {},
      linkButton(say("Correct", "Corregir"), `/#/fetch/${detail.id}`),
      result.blocks.length > 0 &&
        linkButton(
          say("The whole school", "Toda la sede"),
          `#/school/${encodeURIComponent(result.school_id)}`,
        ),
      actionButton(
        detail.set_aside
          ? say("Bring back into the list", "Devolver a la lista")
          : say("Set aside from the list", "Apartar de la lista"),
        problem,
        toggle,
      ),
    ),
    problem,
  );
}

export function recordPage(id) {
  async function load() {
    const path = `/records/${encodeURIComponent(id)}`;
    const [detail, result] = await Promise.all([request("GET", path), request("GET", `${path}/result`)]);
    return [detail, result, await readSchool(result.school_id)];
  }
  return livePage(load, ([detail, result, school], refresh) => {
    const problem = h("div");
    const latest = detail.history.find((revision) => revision.id === detail.revision);
    const body = { ...latest.body, answers: detail.answers, media: detail.media };
    const settle = (answers) => replaceAll(detail, { ...body, answers }, refresh);
    return [
      headCard(detail, result, problem, refresh),
      detail.conflict && clashCard(detail, describer(body), settle),
      decisionCards(school, refresh, id),
      answerCards(id, body),
      historyCard(detail, problem, refresh),
    ];
  });
}
