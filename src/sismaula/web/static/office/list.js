// Every record that has arrived.

import { request } from "../js/api.js";
import { fill, fold, h, labelled, tag } from "../js/dom.js";
import { pick, say, showTime } from "../js/language.js";
import { spec } from "../js/model.js";
import { card, stateTags, table } from "./parts.js";

const MOST_SHOWN = 300;
const HEADERS = say(
  "School|Code|Form|Blocks|Sent by|Received|State",
  "Sede|Código|Formulario|Bloques|Enviado por|Recibido|Estado",
).split("|");

export async function listPage() {
  let summaries;
  const search = h("input", { type: "search", oninput: show });
  const results = h("div");
  const urgency = (summary) =>
    summary.set_aside
      ? -1
      : 2 * (summary.conflict || summary.unused.length > 0) + (summary.restrict_use || summary.clock_off);
  const row = (summary) => [
    h("a", { href: `#/record/${summary.id}` }, summary.school_name ?? say("No name", "Sin nombre")),
    summary.school_id,
    pick(spec.forms[summary.form].label),
    summary.blocks,
    summary.author,
    showTime(summary.received_at),
    [stateTags(summary), summary.clock_off && tag(say("Wrong clock", "Reloj desajustado"), ".warn")],
  ];
  function show() {
    const found = summaries.filter(({ school_name, school_id, author }) =>
      fold(`${school_name} ${school_id} ${author}`).includes(fold(search.value)),
    );
    const shown = found.slice(0, MOST_SHOWN);
    const tally = say(
      `${shown.length} of ${summaries.length}. Those that need you come first, then the newest.`,
      `${shown.length} de ${summaries.length}. Primero los que necesitan su atención y luego los más recientes.`,
    );
    fill(results, h("p.soft", {}, tally), shown.length > 0 && table(HEADERS, shown.map(row)));
  }
  async function refresh() {
    summaries = await request("GET", "/records");
    summaries.sort((a, b) => urgency(b) - urgency(a) || b.received_at.localeCompare(a.received_at));
    show();
  }
  await refresh();
  const element = h(
    "main",
    {},
    card(
      say("Records", "Registros"),
      labelled(say("Search by school, code or person", "Buscar por sede, código o persona"), search),
      results,
    ),
  );
  return { element, refresh };
}
