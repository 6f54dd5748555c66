// The last page: what must be put right, what is missing, and the button that queues the record.

import { button, fill, h, linkButton, notice } from "./dom.js";
import { linkOffer, listedBlocks } from "./finder.js";
import { count, pick, say, showNumber } from "./language.js";
import { asked, doubt, fault, isAlarming, isBlank, isKnown, repeatedNames, rowTitle, spec } from "./model.js";
import { partView } from "./questions.js";
import { quickPart } from "./quick.js";
import { finish } from "./records.js";
import { isStandalone } from "./schools.js";
import { synchronise } from "./sync.js";

export const isUnanswered = ({ item, row }) =>
  item.type === "question" && !item.technical && item.widget !== "long_text" && isBlank(row[item.name]);

const isClosing = (item) => spec.quick.closing.some(({ name }) => name === item.name);

/** Everything asked, each with the address of its page. */
function questions({ form, record, address }) {
  return form.items.flatMap((section, step) =>
    [...asked({ items: [section] }, [record.answers])].map((found) => ({
      ...found,
      href: `${address(isClosing(found.item) ? form.items.length : step, found.block ?? "")}/${found.item.name}`,
    })),
  );
}

const link = ({ item, trail, href }, more) =>
  h("li", {}, h("a", { href }, [...trail, pick(item.label)].join(" › ")), more && h("div.soft", {}, more));

const showFigure = ({ item, row }) =>
  (item.widget === "gps" ? [row.latitude, row.longitude] : [row[item.name]]).map(showNumber).join("; ");

function mistakes(editor, all) {
  const { answers } = editor.record;
  const toBlocks = (text) => h("li", {}, h("a", { href: editor.address(1) }, text));
  return [
    ...all
      .filter(({ item, row }) => fault(item, row))
      .map((found) => link(found, fault(found.item, found.row))),
    ...repeatedNames(answers).map((name) =>
      toBlocks(say(`Two blocks are called "${name}".`, `Hay dos bloques llamados "${name}".`)),
    ),
    ...(answers.blocks?.length
      ? []
      : [toBlocks(say("Add at least one block.", "Agregue al menos un bloque."))]),
  ];
}

/** The blanks of the quick visit, and those that waste the measurements already taken of a frame. */
function gaps(editor, all) {
  const { answers, form } = editor.record;
  const frame = /^(plan_(length|width)_m|column_|brick_walls_|concrete_walls_|has_concrete_walls)/;
  const isMeasured = (row) =>
    row.column_count !== 0 &&
    all.some((found) => found.row === row && /^column_/.test(found.item.name) && isKnown(row[found.item.name]));
  const quick = form === "survey" && quickPart("block");
  const isQuick = (item, row) =>
    quick && [...asked(quick, [answers, row])].some((found) => found.item.name === item.name);
  const decisive = ({ item, row }) =>
    ["country", "admin_code", "placard"].includes(item.name) ||
    (form === "inspection" && item.choices.some(({ code }) => code === "severe")) ||
    (!item.required && isQuick(item, row)) ||
    (!item.technical && frame.test(item.name) && isMeasured(row));
  return all.filter(
    (found) => found.item.type === "question" && !isKnown(found.row[found.item.name]) && decisive(found),
  );
}

/** What is known only after walking round the school. */
function closing(editor) {
  const { answers } = editor.record;
  const [blocks, section] = [answers.blocks ?? [], editor.form.items[1]];
  const seen = blocks.map((block, at) => rowTitle(section, block, at)).join(", ");
  const unseen = h("p.soft");
  listedBlocks(editor, blocks).then((names) =>
    fill(unseen, names.length > 0 && [say("The office also has: ", "La oficina también tiene: "), names.join(", ")]),
  );
  const card = partView(quickPart("closing"), [answers], editor);
  card.prepend(h("h2", {}, say("Before you leave", "Antes de irse")));
  card.append(
    h("p.soft", {}, seen && `${say("In this survey", "En esta encuesta")}: ${seen}`),
    unseen,
    h("div.row", {}, linkButton(say("Add a missing block", "Agregar un bloque que falte"), editor.address(1))),
  );
  return card;
}

export function reviewPage(editor) {
  const { record, form } = editor;
  const all = questions(editor);
  const [wrong, decisive] = [mistakes(editor, all), gaps(editor, all)];
  const blanks = all.filter((found) => isUnanswered(found) && !isClosing(found.item) && !decisive.includes(found));
  const card = (title, about, items) =>
    items.length > 0 &&
    h("section.card", {}, h("h2", {}, title), about && h("p.soft", {}, about), h("ul", {}, items));
  const label = isStandalone() ? say("Finish", "Terminar") : say("Finish and send", "Terminar y enviar");
  const send = button(label, queue, ".main.wide");
  const unchanged = !record.editing && !record.unsaved && !record.sent?.body.unfinished;
  send.disabled = wrong.length > 0 || unchanged;
  const afterwards = isStandalone()
    ? say(
        "It stays on this phone until you hand it over. You can still correct it later.",
        "Queda en este teléfono hasta que la entregue. Podrá corregirla después.",
      )
    : say(
        "Without signal it waits in the outbox. You can still correct it later.",
        "Si no hay señal, espera en la bandeja de salida. Podrá corregirlo después.",
      );
  const same = say("Nothing has changed since you finished it.", "Nada ha cambiado desde que lo terminó.");
  const footnote = h("p.soft", {}, unchanged ? same : afterwards);
  editor.watchers.push(() => {
    send.disabled = wrong.length > 0;
    fill(footnote, afterwards);
  });
  const redraw = () => editor.saving.then(() => dispatchEvent(new Event("hashchange")));
  async function queue() {
    send.disabled = true;
    if (!(await editor.settled())) return;
    await finish(record.id);
    location.hash = "#/";
    synchronise();
  }
  return [
    (record.answers.blocks ?? []).map(
      (block, at) =>
        isAlarming(block) && notice(`${rowTitle(form.items[1], block, at)}: ${pick(spec.advice)}`, ".alarm"),
    ),
    card(say("Put right before sending", "Corrija antes de enviar"), "", wrong),
    linkOffer(editor, redraw),
    record.form === "survey" && closing(editor),
    card(
      say("Check these figures", "Revise estas cifras"),
      "",
      all
        .filter(({ item, row }) => !fault(item, row) && doubt(item, row))
        .map((found) =>
          link(found, `${showFigure(found)}: ${doubt(found.item, found.row)}`),
        ),
    ),
    card(
      say("Worth finding out", "Vale la pena averiguar"),
      say(
        "You may send without these, but the result will be less certain.",
        "Puede enviar sin estos datos, pero el resultado será menos certero.",
      ),
      decisive.map((found) => link(found)),
    ),
    blanks.length > 0 &&
      h(
        "details.card",
        {},
        h(
          "summary",
          {},
          count(
            blanks.length,
            "optional question is unanswered|optional questions are unanswered",
            "pregunta opcional sin responder|preguntas opcionales sin responder",
          ),
        ),
        h(
          "ul",
          {},
          blanks.map((found) => link(found)),
        ),
      ),
    send,
    footnote,
  ];
}
