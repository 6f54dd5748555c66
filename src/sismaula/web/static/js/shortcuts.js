// @ts-check
// Common answers that take one tap, with the names that the office has for the school's blocks.

import { fill, fold, h } from "./dom.js";
import { listedBlocks } from "./finder.js";
import { pick, say } from "./language.js";
import { readNumber } from "./model.js";

/** @import { Answers, Editor, Item } from "./types.js" */

/**
 * @param {Item} item
 * @param {Answers} row
 * @param {Editor} editor
 * @param {HTMLInputElement} input the box in which any other answer is typed
 */
export function shortcuts(item, row, editor, input) {
  if (!item.shortcuts?.length) return null;
  const [keys, remark] = [h("div.keys"), h("p.soft", { role: "status" })];
  input.placeholder = say("Or type it", "O escríbalo");
  const usual = item.shortcuts.map(pick);
  /** @param {string} text */
  function key(text) {
    const value = item.limits ? readNumber(text, item) : text;
    function choose() {
      input.blur();
      editor.answer(row, { [item.name]: value });
    }
    const made = h("button.button", { type: "button", onclick: choose }, text);
    editor.watch(() => made.setAttribute("aria-pressed", String(row[item.name] === value)));
    return made;
  }
  if (item.name !== "name") return fill(keys, usual.map(key));

  /** @type {Answers[]} */
  const others = editor.record.answers.blocks.filter((/** @type {Answers} */ block) => block !== row);
  const known = say(
    "The office already has a block of this name, and these answers will be that block's. If this is another, give it another name.",
    "La oficina ya tiene un bloque con este nombre, y estas respuestas serán las de ese bloque. Si este es otro, póngale otro nombre.",
  );
  listedBlocks(editor, others).then((listed) => {
    const used = [...listed, ...others.map((block) => block.name ?? "")].map(fold);
    fill(keys, [...listed, ...usual.filter((name) => !used.includes(fold(name)))].map(key));
    editor.watch(() => fill(remark, listed.map(fold).includes(fold(row.name ?? "")) && known));
  });
  return [keys, remark];
}
