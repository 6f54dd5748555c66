// @ts-check
// The place where files are dropped.

import { fileButton, h } from "../js/dom.js";
import { say } from "../js/language.js";
import { reporting } from "./parts.js";

// A file that misses the place would otherwise open in the browser, instead of the office.
for (const name of ["dragover", "drop"]) addEventListener(name, (event) => event.preventDefault());

/**
 * @param {{name: string, title: string, hint: string, multiple?: boolean, look?: string}} zone
 * @param {HTMLElement} place Where a refusal shows.
 * @param {(files: File[]) => Promise<unknown>} take
 * @returns {HTMLElement}
 */
export function dropZone({ name, title, hint, multiple = false, look = ".main" }, place, take) {
  const taken = reporting(place, take);
  const choose = fileButton(say("Choose a file", "Elegir un archivo"), { name, multiple }, taken, look);
  const zone = h("div.drop", {}, h("strong", {}, title), choose, h("span.soft", {}, hint));
  zone.ondragover = () => zone.classList.add("over");
  zone.ondragleave = () => zone.classList.remove("over");
  zone.ondrop = (/** @type {DragEvent} */ event) => {
    zone.classList.remove("over");
    const files = [...(event.dataTransfer?.files ?? [])];
    if (files.length) taken(files);
  };
  return zone;
}
