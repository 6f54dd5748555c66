// The first page: new records, drafts, the outbox and what has been sent.

import { assignedList } from "./assigned.js";
import { clockWarning } from "./clock.js";
import { ask, button, fill, h, linkButton, notice, tag } from "./dom.js";
import { NOT_CONFIRMED, handoverTag, isHanded } from "./handover.js";
import { introductionCard } from "./introduction.js";
import { count, otherLanguage, pick, say, showTime, switchLanguage } from "./language.js";
import { hasAlarm, schoolName, spec } from "./model.js";
import { offlineState } from "./readiness.js";
import { createRecord, inspectionOf, removeRecord } from "./records.js";
import { resultView } from "./results.js";
import { assignedSchools, isStandalone, rememberVisit } from "./schools.js";
import { joinCard } from "./session.js";
import { records, settings } from "./storage.js";
import { status, synchronise } from "./sync.js";

const OPENED_AT = Date.now();
const edit = (record) => (location.hash = `#/edit/${record.id}/0`);

/** The page follows the outbox until `signal` says that it has been left. */
export async function homePage(signal) {
  const [warnings, access, lists, footer] = [h("div"), h("div"), h("div"), h("div")];
  let accessShown;
  const warn = () => clockWarning().then((clock) => fill(warnings, offlineState(), notice(clock)));
  async function show() {
    const [all, member, link, assigned] = await Promise.all([
      records.all(),
      settings.get("member"),
      settings.get("link"),
      assignedSchools(),
      warn(),
    ]);
    const needed = isStandalone() ? !member : (link ?? status.obstacle?.code === "signed_out");
    // Never while a name is being typed.
    if (needed !== accessShown) {
      accessShown = needed;
      fill(access, needed && (isStandalone() ? await introductionCard(member, show) : signIn(link, member)));
    }
    all.sort((a, b) => b.changedAt - a.changedAt);
    fill(lists, recordLists(all, assignedList(assigned, all), show));
    async function introduce() {
      fill(access, await introductionCard(member, () => fill(access) && show())).scrollIntoView();
    }
    fill(footer, isStandalone() ? aboutStandalone(member, all, introduce) : about(member, all));
  }
  status.addEventListener("change", show, { signal });
  status.addEventListener("progress", show, { signal });
  status.addEventListener("clock", warn, { signal });
  navigator.serviceWorker?.addEventListener("controllerchange", warn, { signal });
  await show();
  const start = (form, label, look) => button(label, () => createRecord(form).then(edit), look);
  return [
    h("header.bar", {}, h("h1", {}, "sismaula"), button(otherLanguage, switchLanguage)),
    h(
      "main",
      {},
      warnings,
      access,
      start("survey", say("New school survey", "Nueva encuesta de sede"), ".main.wide"),
      start("inspection", pick(spec.forms.inspection.label), ".wide"),
      lists,
      footer,
    ),
  ];
}

function signIn(link, member) {
  async function joined() {
    await settings.remove("link");
    status.obstacle = null;
    synchronise();
  }
  return joinCard({ link, name: member?.name, reason: !link && member && status.obstacle.message, joined });
}

function recordLists(all, assigned, show) {
  const drafts = all.filter((record) => record.editing);
  const outbox = all.filter((record) => record.outgoing);
  const sent = all.filter((record) => record.sent && !record.outgoing && !record.editing);
  const list = (name, title, cards, more) =>
    cards.length > 0 &&
    h("section", { "data-list": name }, h("h2", {}, `${title} (${cards.length})`), more, cards);
  const draftList = list(
    "drafts",
    say("Drafts", "Borradores"),
    drafts.map((record) => draftCard(record, show)),
  );
  if (isStandalone()) {
    const cards = (handed) =>
      outbox.filter((record) => isHanded(record) === handed).map((record) => keptCard(record, show));
    const handOver = linkButton(say("Hand over", "Entregar"), "#/handover", ".main.wide");
    return [
      list("outbox", say("To hand over", "Por entregar"), cards(false), handOver),
      draftList,
      assigned,
      list(
        "handed",
        say("Put in a file", "Ya puestas en un archivo"),
        cards(true),
        h("p.soft", {}, NOT_CONFIRMED),
      ),
    ];
  }
  const sentCards = (lately) =>
    sent
      .filter((record) => (record.sent.at > OPENED_AT) === lately)
      .map((record) => sentCard(record, show, lately));
  return [
    list(
      "outbox",
      say("Outbox", "Bandeja de salida"),
      outbox.map((record) => waitingCard(record, show)),
      outboxState(),
    ),
    draftList,
    list("sent", say("Just sent", "Recién enviados"), sentCards(true)),
    assigned,
    list("sent", say("Sent", "Enviados"), sentCards(false)),
    list(
      "elsewhere",
      say("Only on the server", "Solo en el servidor"),
      status.remote.filter(({ id }) => !all.some((record) => record.id === id)).map(serverCard),
    ),
  ];
}

function card(record, state, ...actions) {
  const blocks = count(record.answers.blocks?.length ?? 0, "block|blocks", "bloque|bloques");
  return h(
    "article.card",
    {},
    h("h3", {}, schoolName(record.answers.school_name)),
    h("p.soft", {}, [pick(spec.forms[record.form].label), blocks, showTime(record.changedAt)].join(" · ")),
    hasAlarm(record.answers) && tag(say("Restrict use", "Restringir el uso"), ".alarm"),
    state,
    h("div.row", {}, linkButton(say("Open", "Abrir"), `#/edit/${record.id}/0`), actions),
  );
}

function removeButton(record, label, question, show) {
  async function remove() {
    if (!(await ask(question, label))) return;
    await removeRecord(record);
    if (isHanded(record)) await rememberVisit(record.answers);
    show();
    synchronise();
  }
  return button(label, remove, ".danger");
}

function draftCard(record, show) {
  const question = record.sent
    ? say(
        "Discard these changes? What you sent before stays on the server.",
        "¿Descartar estos cambios? Lo que envió antes sigue en el servidor.",
      )
    : say(
        "Delete this draft and its photos? It cannot be undone.",
        "¿Borrar este borrador y sus fotos? No se puede deshacer.",
      );
  const state = tag(
    record.sent || record.outgoing
      ? say("Changes not sent", "Cambios sin enviar")
      : say("Not finished", "Sin terminar"),
  );
  return card(
    record,
    state,
    !record.outgoing && removeButton(record, say("Delete", "Borrar"), question, show),
  );
}

function waitingCard(record, show) {
  const { id, done, total } = status.progress;
  const going = id === record.id;
  const sending = say(`Sending file ${done + 1} of ${total}`, `Enviando archivo ${done + 1} de ${total}`);
  const state = [
    tag(going ? sending : say("Waiting to be sent", "Pendiente de envío"), ".warn"),
    going && h("progress", { value: done, max: total }),
    record.problem && notice(pick(record.problem), ".bad"),
  ];
  const question = say(
    "It has NOT been sent whole. Export it to a file first. Delete it from this phone?",
    "NO se ha enviado completo. Expórtelo antes a un archivo. ¿Borrarlo de este teléfono?",
  );
  return card(record, state, record.problem && removeButton(record, say("Delete", "Borrar"), question, show));
}

/** A finished record, where there is no server. */
function keptCard(record, show) {
  const question = say(
    "This may be the only copy. Delete it only if the coordinator has confirmed having it, with its photos. Delete it?",
    "Esta puede ser la única copia. Bórrela solo si la coordinación confirmó que la tiene, con sus fotos. ¿Borrarla?",
  );
  return card(
    record,
    handoverTag(record),
    inspectButton(record),
    removeButton(record, say("Delete", "Borrar"), question, show),
  );
}

const inspectButton = (record) =>
  record.form === "survey" &&
  button(say("After an earthquake", "Tras un sismo"), () => inspectionOf(record).then(edit));

function sentCard(record, show, lately) {
  const question = say(
    "Remove it from this phone? It stays on the server.",
    "¿Quitarlo de este teléfono? Sigue en el servidor.",
  );
  const conflict = say(
    "It was also changed elsewhere. Both versions are kept for the coordinator to choose.",
    "También se cambió en otro lugar. Se guardan ambas versiones para que la coordinación elija.",
  );
  return card(
    record,
    [tag(say("Sent", "Enviado"), ".good"), record.conflict && notice(conflict), resultView(record, lately)],
    inspectButton(record),
    removeButton(record, say("Remove", "Quitar"), question, show),
  );
}

function serverCard({ id, school_name, received_at }) {
  const open = linkButton(say("Bring to this phone", "Traer a este teléfono"), `#/fetch/${id}`);
  return h(
    "article.card",
    {},
    h("h3", {}, schoolName(school_name)),
    h("p.soft", {}, showTime(received_at)),
    open,
  );
}

function outboxState() {
  const waiting = say(
    "It will be sent when there is signal and this form is open.",
    "Se enviará cuando haya señal y este formulario esté abierto.",
  );
  const { obstacle, busy } = status;
  const send = button(busy ? say("Sending…", "Enviando…") : say("Send now", "Enviar ahora"), synchronise);
  send.disabled = busy;
  return [
    obstacle &&
      obstacle.code !== "signed_out" &&
      notice([obstacle.message, obstacle.code === "unreachable" && ` ${waiting}`]),
    send,
  ];
}

function about(member, all) {
  const unsent = all.some((record) => record.editing || record.outgoing);
  const lastResort = say(
    "If it cannot be sent, export a file and give it to the coordinator.",
    "Si no logra enviar, exporte un archivo y entrégueselo a la coordinación.",
  );
  return [
    unsent && [
      h("p.soft", {}, lastResort),
      linkButton(say("Export to a file", "Exportar a un archivo"), "#/handover"),
    ],
    member && h("p.soft", {}, say(`Signed in as ${member.name}`, `Entró como ${member.name}`)),
    member?.role === "coordinator" &&
      linkButton(say("Coordinator's page", "Página de coordinación"), "/office"),
  ];
}

function aboutStandalone(member, all, introduce) {
  return [
    member && h("p.soft", {}, [member.name, member.team].filter(Boolean).join(" · ")),
    h(
      "div.row",
      {},
      member && button(say("Change name or team", "Cambiar nombre o equipo"), introduce),
      all.some((record) => record.editing || isHanded(record)) &&
        linkButton(say("Hand over again, or a draft", "Entregar de nuevo, o un borrador"), "#/handover"),
    ),
  ];
}
