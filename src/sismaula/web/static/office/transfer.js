// @ts-check
// Files to and from the server, with a bar that shows how far they are and a way to stop.

import { API, Refusal } from "../js/api.js";
import { button, download, fill, h, notice } from "../js/dom.js";
import { lang, say } from "../js/language.js";

const UNREACHABLE = {
  en: "sismaula does not answer. Check that it is still open, and try again.",
  es: "sismaula no responde. Revise que siga abierto e inténtelo de nuevo.",
};

/**
 * Show in `place` that something is under way. The function returned moves the bar; null is "unknown".
 * @param {HTMLElement} place
 * @param {() => unknown} cancel
 * @returns {(text: string, done: number | null) => void}
 */
export function progressBar(place, cancel) {
  const [label, bar] = [h("span", { role: "status" }), h("progress", { "aria-label": say("Progress", "Avance") })];
  fill(place, h("div.working", {}, label, bar, button(say("Cancel", "Cancelar"), cancel)));
  place.scrollIntoView({ block: "nearest" });
  return (text, done) => {
    if (label.textContent !== text) label.textContent = text;
    if (done) bar.value = done;
    else bar.removeAttribute("value");
  };
}

/** @param {any} answer @returns {Error} */
const refusal = (answer) =>
  answer?.message?.es ? new Refusal(answer.code, answer.message) : new Refusal("unreachable", UNREACHABLE);

/**
 * Send a file as the body of a request. Resolves to the answer, or to null if the person cancels.
 * @param {string} method
 * @param {string} path
 * @param {File} file
 * @param {HTMLElement} place
 * @returns {Promise<any>}
 */
export function sendFile(method, path, file, place) {
  const sending = new XMLHttpRequest(); // Unlike fetch, it tells how much has gone.
  const move = progressBar(place, () => sending.abort());
  const [going, reading] = [say("Sending", "Enviando"), say("Reading", "Leyendo")];
  move(`${going} ${file.name}…`, null);
  sending.upload.onprogress = ({ loaded, total }) => move(`${going} ${file.name}…`, loaded / total);
  sending.upload.onload = () => move(`${reading} ${file.name}…`, null);
  sending.open(method, `${API}${path}?${new URLSearchParams({ lang, name: file.name })}`);
  sending.setRequestHeader("Content-Type", "application/octet-stream");
  sending.responseType = "json";
  return new Promise((resolve, reject) => {
    sending.onabort = () => resolve(null);
    sending.onerror = () => reject(refusal(null));
    sending.onload = () =>
      sending.status < 300 ? resolve(sending.response ?? {}) : reject(refusal(sending.response));
    sending.send(file);
  }).finally(() => fill(place));
}

/**
 * Download a document that the server makes on the spot. A refusal shows in `place`.
 * @param {string} path
 * @param {Record<string, string>} query
 * @param {string} name
 * @param {HTMLElement} place
 */
export async function saveFile(path, query, name, place) {
  const stop = new AbortController();
  progressBar(place, () => stop.abort())(say("Preparing the file…", "Preparando el archivo…"), null);
  try {
    const response = await fetch(`${API}${path}?${new URLSearchParams({ lang, ...query })}`, {
      signal: stop.signal,
    });
    if (!response.ok) throw refusal(await response.json());
    download(await response.blob(), name);
    fill(place, saved(name));
  } catch (error) {
    const told = error instanceof Refusal ? error : refusal(null);
    fill(place, !stop.signal.aborted && notice(told.message, ".bad"));
  }
}

/** @param {string} name @returns {HTMLElement} */
export const saved = (name) =>
  notice(say(`Look for ${name} in your downloads.`, `Busque ${name} en sus descargas.`), ".good");
