// The pages on which a record is filled in: one for each section, one for each block, and the review.

import { button, checkbox, fill, h, linkButton, notice, tabs, tag } from "./dom.js";
import { questionDrawing } from "./drawings.js";
import { saveDraft } from "./drafts.js";
import { count, pick, say } from "./language.js";
import { asked, isAlarming, isKnown, rowTitle, rowsOf, spec } from "./model.js";
import { addButton, addRow, partView, removeButton } from "./questions.js";
import { optionalPart, quickPart, twoParts } from "./quick.js";
import { reloadButton } from "./readiness.js";
import { isUnanswered, reviewPage } from "./review.js";

const NOT_SAVED = say(
  "The last change could NOT be saved on the phone. Free some space and change any answer to try again, or reload.",
  "El último cambio NO se pudo guardar en el teléfono. Libere espacio y cambie cualquier respuesta para reintentar, o recargue.",
);

/** The editor of the page on screen. An earlier page's may still be waiting for the GPS or a photo. */
let latest;
const preparing = new Set();

/** Holds the record while a page is open, saves every change and tells the page's parts about it. */
class Editor {
  watchers = [];
  state = h("span.saved");
  failure = notice("", ".alarm");
  saving = Promise.resolve(true);

  constructor(record) {
    this.record = record;
    this.form = spec.forms[record.form];
    latest = this;
    if (record.unsaved) this.answer(record.answers, {});
  }

  /** Work whose result belongs in the record, which `settled` waits for. */
  expect(work) {
    preparing.add(work);
    return work.finally(() => preparing.delete(work));
  }

  /** Resolves, once all that was begun is in the record, to whether the record is saved. */
  async settled() {
    await Promise.allSettled([...preparing]);
    return this.saving;
  }

  address = (...steps) => ["#/edit", this.record.id, ...steps].join("/");

  watch(follow) {
    this.watchers.push(follow);
    follow();
  }

  answer(row, answers) {
    if (latest !== this && latest.record === this.record) return latest.answer(row, answers);
    Object.assign(row, answers);
    for (const follow of this.watchers) follow();
    fill(this.state, say("Saving…", "Guardando…"));
    const saving = (this.saving = saveDraft(this.record).then(
      () => true,
      () => false,
    ));
    saving.then((saved) => {
      if (saving !== this.saving) return;
      fill(this.state, saved && say("Saved", "Guardado"));
      fill(this.failure, !saved && [`${NOT_SAVED} `, reloadButton()]);
    });
  }
}

export function editorPage(record, step, block) {
  const editor = new Editor(record);
  const sections = editor.form.items;
  const steps = [...sections.map((section) => pick(section.label)), say("Review", "Revisar")];
  const title = h("h1");
  editor.watch(() =>
    fill(title, isKnown(record.answers.school_name) ? record.answers.school_name : pick(editor.form.label)),
  );
  const bar = h("div.bar", {}, linkButton(say("‹ Home", "‹ Inicio"), "#/"), title, editor.state);
  const top = h(
    "header.top",
    {},
    bar,
    tabs(
      steps.map((label, at) => [label, editor.address(at)]),
      step,
    ),
    editor.failure,
  );
  const section = sections[step];
  let content;
  if (!section) content = reviewPage(editor);
  else if (step === 0) content = schoolPage(editor, section);
  else if (section.type !== "repeat") content = aroundPage(editor, section);
  else if (rowsOf(record.answers, section)[block]) content = blockPage(editor, section, block);
  else content = [blockList(editor, section, step), toReview(editor)];
  return [top, h("main", {}, content)];
}

const isSurvey = (editor) => editor.record.form === "survey";
const toReview = (editor) =>
  linkButton(say("Next: Review", "Siguiente: Revisar"), editor.address(editor.form.items.length), ".main.wide");

async function addBlock(editor) {
  const [{ answers }, section] = [editor.record, editor.form.items[1]];
  addRow(section, answers, editor);
  if (await editor.saving) location.hash = editor.address(1, answers[section.name].length - 1);
}

function schoolPage(editor, section) {
  const { answers } = editor.record;
  const next = () => (answers.blocks?.length ? (location.hash = editor.address(1)) : addBlock(editor));
  return [
    isSurvey(editor)
      ? twoParts(section, [answers], editor, engineerSwitch(editor))
      : partView(section, [answers], editor),
    button(say("Next: Blocks", "Siguiente: Bloques"), next, ".main.wide"),
  ];
}

function engineerSwitch(editor) {
  const { answers } = editor.record;
  const label = say(
    "I am an engineer: ask the technical questions too",
    "Soy profesional en ingeniería: incluir las preguntas técnicas",
  );
  return checkbox(label, answers.engineer === true, (engineer) => editor.answer(answers, { engineer }));
}

function aroundPage(editor, section) {
  return [
    h("p.soft", {}, say("This whole page is optional.", "Toda esta página es opcional.")),
    partView(optionalPart(section), [editor.record.answers], editor),
    toReview(editor),
  ];
}

function blockPage(editor, section, at) {
  const { answers } = editor.record;
  const blocks = answers[section.name];
  const following = blocks[at + 1];
  return [
    at === 0 && h("p.soft", {}, pick(section.help)),
    (isSurvey(editor) ? twoParts : partView)(section, [answers, blocks[at]], editor),
    following
      ? linkButton(
          `${say("Next", "Siguiente")}: ${rowTitle(section, following, at + 1)}`,
          editor.address(1, at + 1),
          ".main.wide",
        )
      : [
          blocks.length < spec.limits.rows &&
            button(say("Add another block", "Agregar otro bloque"), () => addBlock(editor), ".wide"),
          toReview(editor),
        ],
  ];
}

function blockList(editor, section, step) {
  const { answers } = editor.record;
  const list = h("div");
  const needed = isSurvey(editor) ? quickPart("block") : section;
  function card(block, at) {
    const blanks = [...asked(needed, [answers, block])].filter(isUnanswered).length;
    return h(
      "div.card",
      {},
      h("h3", {}, rowTitle(section, block, at)),
      isAlarming(block) && tag(say("Restrict use", "Restringir el uso"), ".alarm"),
      blanks
        ? tag(count(blanks, "unanswered|unanswered", "sin responder|sin responder"), ".warn")
        : tag(say("Main questions answered", "Preguntas principales respondidas")),
      h(
        "div.row",
        {},
        linkButton(say("Open", "Abrir"), editor.address(step, at)),
        removeButton(section, answers, block, editor, show),
      ),
    );
  }
  function show() {
    fill(list, rowsOf(answers, section).map(card), addButton(section, answers, () => addBlock(editor)));
  }
  show();
  return [h("div.card", {}, h("p", {}, pick(section.help)), questionDrawing(section.name)), list];
}
