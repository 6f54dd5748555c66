// @ts-check
// A survey's page in two parts: the questions of the quick visit, and the optional rest.

import { h } from "./dom.js";
import { say } from "./language.js";
import { asked, isBlank, spec } from "./model.js";
import { partView } from "./questions.js";

/** @import { Answers, Editor, Item, QuickPage, Spec, When } from "./types.js" */

/** The phone fills these in by itself. */
const PREFILLED = ["survey_date", "surveyor_name"];
const declared = () => /** @type {Spec} */ (spec);

/**
 * The questions of one row, each with the conditions of the parts around it.
 * @param {Item} part
 * @param {When[]} around
 * @returns {Item[]}
 */
function flatten(part, around = []) {
  return part.items.flatMap((item) => {
    const when = [...around, ...item.when];
    return item.type === "part" ? flatten(item, when) : [{ ...item, when }];
  });
}

/**
 * @param {QuickPage} page
 * @returns {{ items: Item[] }}
 */
export function quickPart(page) {
  const { forms, quick } = declared();
  const items = flatten(page === "block" ? forms.survey.items[1] : forms.survey);
  return {
    items: quick[page].flatMap(({ name, when }) =>
      items.filter((item) => item.name === name).map((item) => ({ ...item, when: [...item.when, ...when] })),
    ),
  };
}

/**
 * What the quick visit leaves of a part.
 * @param {Item} part
 * @returns {Item}
 */
export function optionalPart(part) {
  const quick = Object.values(declared().quick).flat();
  const items = part.items.flatMap((item) => {
    if (item.type === "part") return [optionalPart(item)].filter((left) => left.items.length);
    const unless = quick.find(({ name }) => name === item.name)?.when;
    return unless?.length === 0 ? [] : [{ ...item, unless }];
  });
  return { ...part, items };
}

/**
 * The optional part starts closed unless it holds an answer, so that none is out of sight.
 * @param {Item} section
 * @param {Answers[]} scope
 * @param {Editor} editor
 * @param {Node[]} more goes first in the optional part
 */
export function twoParts(section, scope, editor, ...more) {
  const ofBlock = scope.length > 1;
  const rest = optionalPart(section);
  const begun = [...asked(rest, scope)].some(
    ({ item, row }) => !isBlank(row[item.name]) && !PREFILLED.includes(item.name),
  );
  const [title, about] = ofBlock
    ? [
        say("More about this block (optional)", "Más datos del bloque (opcional)"),
        say(
          "Measurements, a sketch and notes. They make the result surer.",
          "Medidas, croquis y notas. Hacen más certero el resultado.",
        ),
      ]
    : [
        say("More about the school (optional)", "Más datos de la sede (opcional)"),
        say("Address, contact and questions for engineers.", "Dirección, contacto y preguntas de ingeniería."),
      ];
  return [
    partView(quickPart(ofBlock ? "block" : "school"), scope, editor),
    h(
      "details.optional",
      { open: begun || scope[0].engineer === true },
      h("summary", {}, title, h("span.soft", {}, about)),
      more,
      partView(rest, scope, editor),
    ),
  ];
}
